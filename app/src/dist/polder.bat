@echo off
rem Runs Polder on Windows, with the Java 17 or newer in JAVA_HOME or on the PATH. POLDER_OPTS passes options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo Polder needs Java 17 or newer; install it, or set JAVA_HOME to it.
  pause
  exit /b 1
)
"%JAVA%" "@%~dp0lib\options" %POLDER_OPTS% -jar "%~dp0lib\polder-win.jar" %*
exit /b %errorlevel%
