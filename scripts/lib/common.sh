# shellcheck shell=bash
# What every script needs. All scripts keep to bash 3.2, which macOS ships.

# The folder of the repository, or of the unpacked archive.
# shellcheck disable=SC2034 # For the scripts that include this one.
root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd)

say() {
  printf 'regolith: %s\n' "$*" >&2
}

die() {
  say "$@"
  exit 1
}

has() {
  command -v "$1" >/dev/null 2>&1
}

# The built service: in the archive, or else in a checkout.
application=$root/lib
[[ -f $application/quarkus-run.jar ]] || application=$root/target/quarkus-app
# shellcheck disable=SC2034 # For the scripts that read this file.
aot_cache=$application/regolith.aot
