# What every stage starts with: strict mode, the checkout as the working directory, a scratch
# directory outside it, and a last line with the stage's result and time.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

checkout=$PWD
scratch=$(mktemp -d)
undo=()

finish() {
  local status=$? step result=passed
  for step in "${undo[@]}"; do "$step" || true; done
  cd "$checkout"
  rm -rf "$scratch"
  ((status == 0)) || result=FAILED
  echo "== ${0##*/} $result in $SECONDS s"
}
trap finish EXIT
trap 'exit 1' INT TERM
echo "== ${0##*/}"

# Has a function called when the stage ends, however it ends.
at_exit() {
  undo+=("$1")
}

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# A job in the background ignores Ctrl-C, and so would the shells that the tests interrupt.
launcher=(env --default-signal=INT)
maven() {
  "${launcher[@]}" mvn -B -ntp -Dmaven.wagon.http.retryHandler.count=5 "$@"
}

apt_get() {
  DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=5 -o DPkg::Lock::Timeout=300 "$@"
}

# Installs those of the Debian packages that are missing.
need_packages() {
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  update_package_lists
  apt_get install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# A source that is down may be one that we do not need. If we do, the next step says so.
update_package_lists() {
  apt_get update || true
}

# The JDK that Maven uses, and a JDK 25 if there is one. JDK25_HOME names one in another place.
default_jdk=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")}
jdk25=
for home in "${JDK25_HOME:-}" /usr/lib/jvm/*; do
  if [[ -x $home/bin/javac ]] && grep -qs '^JAVA_VERSION="25[."]' "$home/release"; then
    jdk25=$home
    break
  fi
done
# shellcheck disable=SC2034
jdks=("$default_jdk" ${jdk25:+"$jdk25"})

# Moves into a new clone of what is committed, as a newcomer would get it.
enter_fresh_clone() {
  git clone -q -c advice.detachedHead=false "file://$checkout" "$scratch/clone"
  cd "$scratch/clone"
}

# prints FILE COMMAND...: the command succeeds and prints just that text, on both streams together.
prints() {
  local printed status=0
  # A JVM would announce these variables.
  printed=$(env -u JAVA_TOOL_OPTIONS -u JDK_JAVA_OPTIONS -u _JAVA_OPTIONS "${@:2}" 2>&1) || status=$?
  diff -u "$1" - <<<"$printed" || fail "$2 printed something else (lines with +)"
  ((status == 0)) || fail "$2 ended with status $status"
}

# Fails unless each of these test classes ran whole. On a developer's machine they may skip.
require_no_skip() {
  local class
  for class; do
    grep -qs '<testsuite .* skipped="0"' ./*/target/surefire-reports/TEST-*."$class".xml ||
      fail "$class was skipped, in whole or in part"
  done
}
