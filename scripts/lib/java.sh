# shellcheck shell=bash
# Finds Java 25 or later, also where it is not the default.

# use_java PROGRAM: exports the JAVA_HOME of a recent Java that has bin/PROGRAM.
use_java() {
  local home
  if is_recent_java "${JAVA_HOME:-}" "$1"; then
    export JAVA_HOME
    return
  fi
  for home in \
    "$(java_home_on_path)" \
    /usr/lib/jvm/* /usr/lib64/jvm/* /opt/java/* \
    {"${HOME:-}",}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
    if is_recent_java "$home" "$1"; then
      export JAVA_HOME=$home
      return
    fi
  done
  die "JDK 25 is needed and was not found. Get it from https://adoptium.net or a package manager" \
    "(apt install openjdk-25-jdk, brew install openjdk@25), or point JAVA_HOME at the one you have."
}

is_recent_java() {
  local major
  [[ -n $1 && -x $1/bin/$2 && -r $1/release ]] || return 1
  major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
  [[ ${major:-0} -ge 25 ]]
}

# Asks Java itself, because the one on PATH may be a version manager's stand-in.
java_home_on_path() {
  java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p'
}
