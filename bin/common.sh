# Shared by the scripts in this folder, which set $root first.

# Installs the Debian packages that a machine lacks, after saying so. Elsewhere, only names them.
# Each argument is a library or command and its package, as in libEGL.so.1=libegl1.
need() {
  [ "$(uname)" = Linux ] || return 0
  local libraries missing=() item
  libraries=$(PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null || true)
  for item in "$@"; do
    if [[ $libraries != *"${item%=*} "* ]] && ! command -v "${item%=*}" >/dev/null &&
      [[ $(dpkg-query -W -f '${Status}' "${item#*=}" 2>/dev/null) != *" installed" ]]; then
      # A driver or font is known only by its package, which only Debian's tools can look for.
      if [[ $item == *=* ]] || command -v dpkg-query >/dev/null; then missing+=("${item#*=}"); fi
    fi
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! command -v apt-get >/dev/null; then
    echo "Polder needs these system packages, by their Debian names: ${missing[*]}" >&2
    return 0
  fi
  echo "Installing the system packages that Polder needs: ${missing[*]}" >&2
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
  "${apt[@]}" update >&2 || true
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null ||
    echo "That failed; install them with: sudo apt-get install ${missing[*]}" >&2
}

opengl=(libEGL.so.1=libegl1 libGL.so.1=libgl1 libgl1-mesa-dri)
window=(libgtk-3.so.0=libgtk-3-0 libXtst.so.6=libxtst6 fonts-dejavu-core)

# Builds a module if it has never been built, or if any source has changed since.
build() {
  local stamp="$root/$1/target/built"
  if [ -f "$stamp" ] && [ -z "$(find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/main -newer "$stamp" -print -quit)" ]; then
    return 0
  fi
  command -v mvn >/dev/null || { echo "Polder is built with Maven; install it, and a JDK 17 or newer." >&2; exit 1; }
  echo "Building Polder, which takes a minute the first time." >&2
  mvn -B -q -f "$root/pom.xml" -pl "$1" -am -DskipTests package >&2
  # The JVM starts sooner from an archive of the classes that it will load, and does without if this fails.
  rm -f "$root/$1/target/classes.jsa"
  (
    cd "$root/$1/target"
    list_classes launch "$1" polder.app.cli.Main >classes.lst
    POLDER_OPTS="-Xshare:dump -XX:SharedClassListFile=classes.lst" launch "$1"
  ) >/dev/null 2>&1 || true
  touch "$stamp"
}

# Prints the classes that indexing and flooding load, for -XX:SharedClassListFile. The arguments start Polder.
list_classes() (
  trial=$(mktemp -d)
  trap 'rm -rf "$trial"' EXIT
  cd "$trial"
  printf '0 0 0.5\n1 1 1\n' >points.xyz
  printf 'ncols 4\nnrows 2\nxllcorner 50000\nyllcorner 400000\ncellsize 5\n0 0 0 0\n0 1 1 0\n' >ground.asc
  printf '0,1\n60,1\n' >inflow.csv
  for command in "index points.xyz -o index" "new a.polder ground.asc" \
    "flood a.polder --at 50002,400002 --inflow inflow.csv --json -o depth.tif" \
    "flood a.polder --at 50002,400002 --inflow inflow.csv --cell 10 -o depth.tif"; do
    (POLDER_CACHE=cache POLDER_OPTS=-XX:DumpLoadedClassList=${command%% *}${#command}.lst "$@" $command) >log 2>&1 ||
      { cat log >&2; exit 1; }
  done
  # The numbers hold within one list only, and only classes of other loaders need them.
  sed '/ source: /d; s/ id: .*//' ./*.lst | awk '!seen[$0]++'
)

# Runs a module's main class.
launch() {
  local module=$1 separator=: collector=-XX:+UseParallelGC options
  shift
  case "$(uname)" in MINGW* | MSYS* | CYGWIN*) separator=';' ;; esac
  read -r -a options <<<"${POLDER_OPTS:-}"
  # On few cores this collector is the quickest, and the heap holds little for long.
  [[ ${POLDER_OPTS:-} != *+Use*GC* ]] || collector=
  # Java would read file names as ASCII in the C locale.
  if [ "$(uname)" = Linux ] && [[ $(locale charmap 2>/dev/null) == ANSI* ]]; then export LC_ALL=C.UTF-8; fi
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$root/app/src/dist/options" $collector \
    "-XX:SharedArchiveFile=$root/$module/target/classes.jsa" -Xshare:auto '-Xlog:cds*=off' \
    ${options[@]+"${options[@]}"} \
    -cp "$(echo "$root/$module/target/$module"-*.jar)$separator$(cat "$root/$module/target/classpath")" "$@"
}
