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
rem Polder starts sooner from an archive of its classes. Delete it after changing Java or moving this folder.
set "ARCHIVE=%~dp0lib\classes.jsa"
if not exist "%ARCHIVE%" copy nul "%ARCHIVE%" >nul 2>&1 && "%JAVA%" "@%~dp0lib\options" -Xshare:dump "-XX:SharedClassListFile=%~dp0lib\classes.lst" "-XX:SharedArchiveFile=%ARCHIVE%" -cp "%~dp0lib\polder-win.jar" >nul 2>&1
set "SHARED="
if exist "%ARCHIVE%" set SHARED="-XX:SharedArchiveFile=%ARCHIVE%" -Xlog:cds=off
"%JAVA%" "@%~dp0lib\options" %SHARED% %POLDER_OPTS% -jar "%~dp0lib\polder-win.jar" %*
exit /b %errorlevel%
