#!/usr/bin/env bash
# Builds, runs and checks DOMBridge on a machine that has only a JDK and Maven.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
  cat <<'TEXT'
Usage: ./build.sh COMMAND [ARGUMENTS]

  demo     build what is out of date and run the demo; Ctrl-C stops it
  install  put the library in your local Maven repository
  test     install what the tests need and run every check; arguments go to Maven
  released build the released hubs that the upgrade tests run, once, and print their jars' paths
  bench    measure the hub beside its peers; --help lists the arguments
TEXT
}

fail() {
  echo "$1" >&2
  exit 1
}

java="${JAVA_HOME:+$JAVA_HOME/bin/}java"

# Debian keeps servers in sbin, which is not on every user's PATH.
PATH="$PATH:/usr/sbin"

maven() {
  command -v mvn >/dev/null || fail "Install Maven 3.8 or later, and JDK 17 or later."
  mvn --batch-mode "$@"
}

# Each argument is PROGRAM=PACKAGE. Installs the packages whose program is missing.
require() {
  local wanted packages=() programs=() as_root=()
  for wanted in "$@"; do
    if ! command -v "${wanted%=*}" >/dev/null; then
      programs+=("${wanted%=*}")
      packages+=("${wanted#*=}")
    fi
  done
  [ ${#packages[@]} -gt 0 ] || return 0
  command -v apt-get >/dev/null ||
    fail "Install these so that they are on the PATH, then run this again: ${programs[*]}"
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "Installing ${packages[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
}

require_browser() {
  [ -n "${DOMBRIDGE_CHROMIUM:-}" ] || require chromium=chromium
}

# Shortens Maven's output to a line for each module and each jar that it fetches, and its errors.
progress() {
  local line
  while IFS= read -r line; do
    case "$line" in
      "[INFO] Building DOMBridge"*) echo "${line#"[INFO] "}" ;;
      *"Downloading from "*.jar) echo "  fetching ${line##*/}" ;;
      "[ERROR]"* | "  "*) echo "$line" >&2 ;;
    esac
  done
}

# Builds a module, and those it needs, if any source has changed. Further arguments go to Maven.
build() {
  local module="$1" stamp="$1/target/built"
  shift
  if [ ! -e "$stamp" ] || [ -n "$(find pom.xml ./*/pom.xml ./*/src/main {hub-server/*,bench/spring}/{pom.xml,src/main} -newer "$stamp" -print -quit)" ]; then
    maven -DskipTests -Dmaven.javadoc.skip --projects "$module" --also-make "$@" package | progress
    touch "$stamp"
  fi
}

demo() {
  build demo-site
  exec "$java" -jar demo-site/target/dombridge-demo.jar "$@"
}

install_library() {
  maven -DskipTests --projects hub-server/jetty,hub-server/spring-boot,hub-server/checks --also-make "$@" install | progress
  echo "Installed dombridge:dombridge-hub, -core, -servlet, -spring-boot-starter and -checks."
}

bench() {
  require_browser
  require node=nodejs npm=npm nats-server=nats-server ps=procps
  build bench -Pbench --projects bench/spring
  mkdir -p bench/target/node
  cp bench/src/main/node/* bench/target/node
  npm install --prefix bench/target/node --silent --no-audit --no-fund --ignore-scripts
  exec "$java" -cp "bench/target/classes:$(cat bench/target/classpath)" dombridge.bench.Bench \
    --chromium "${DOMBRIDGE_CHROMIUM:-$(command -v chromium)}" "$@"
}

# Prints the path of a released commit's runnable jar. It is kept outside the project, so that
# neither "clean" nor a new clone builds it again.
released_jar() {
  local commit="$1" source
  local jar="${XDG_CACHE_HOME:-$HOME/.cache}/dombridge/$commit.jar"
  if [ ! -e "$jar" ]; then
    require git=git >&2
    git cat-file -e "$commit" 2>/dev/null || git fetch --quiet origin "$commit" ||
      fail "The upgrade tests build commit $commit; run them in a clone that has it."
    mkdir -p "${jar%/*}"
    source=$(mktemp -d "$jar.XXXXXX")
    git archive "$commit" | tar x -C "$source"
    (cd "$source" && maven -DskipTests -Dmaven.javadoc.skip --projects :dombridge-hub --also-make package) |
      progress >&2
    mv "$source/hub-server/target/dombridge-hub.jar" "$jar"
    rm -r "$source"
  fi
  echo "$jar"
}

# Oldest first. The tests' enum Release names the same commits.
released() {
  released_jar ff4c86ef830697456094a152f6ce62deea1847d7
  released_jar 9e2a603e2cab7eaa5d7785bce001c1bd46310857
}

check() {
  [ -n "${DOMBRIDGE_CHROMIUM:-}" ] || require chromium-headless-shell=chromium-headless-shell
  require node=nodejs npm=npm curl=curl nats-server=nats-server nginx=nginx-light \
    WebKitWebDriver=webkit2gtk-driver xvfb-run=xvfb xauth=xauth
  command -v firefox >/dev/null || require firefox-esr=firefox-esr
  released >/dev/null
  maven --no-transfer-progress -Pchecks,bench clean verify "$@"
}

command="${1:-}"
[ $# -eq 0 ] || shift
case "$command" in
  demo) demo "$@" ;;
  install) install_library "$@" ;;
  test) check "$@" ;;
  released) released ;;
  bench) bench "$@" ;;
  help | -h | --help) usage ;;
  *) usage >&2; exit 2 ;;
esac
