# shellcheck shell=bash
# Builds the project. Needs common.sh and java.sh.

maven() {
  use_java javac
  has mvn || die "Maven is needed and is not on PATH. Get it from https://maven.apache.org or a package manager" \
    "(apt install maven, brew install maven)."
  (cd "${root:?}" && mvn --batch-mode --no-transfer-progress "$@")
}

build_if_needed() {
  local jar=$root/target/quarkus-app/quarkus-run.jar
  # Folders count too, since a folder's date is all that tells of a deleted file.
  if [[ -f $jar && -z $(find "$root"/{pom.xml,.mvn,src/main,wasm,policies} -newer "$jar") ]]; then
    return
  fi
  say "Building. The first build downloads its dependencies and takes a few minutes."
  rm -rf "$root/target/classes" # Maven would keep a deleted resource.
  maven --quiet -Dmaven.test.skip package >&2
}

train_if_needed() {
  [[ ${aot_cache:?} -nt ${application:?}/quarkus-run.jar ]] || "$root/scripts/train" || true
}
