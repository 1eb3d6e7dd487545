# shellcheck shell=bash
# Obtains the opa that wasm/opa-version names. No other will do: the linker depends on its compiler's internals.

opa_version=$(tr -d '[:space:]' <"${root:?}/wasm/opa-version")

# Exports OPA_BIN, or says why it cannot and fails.
use_opa() {
  local cached
  if [[ -n ${OPA_BIN:-} ]]; then
    if ! is_pinned_opa "$OPA_BIN"; then
      say "OPA_BIN is $OPA_BIN, which is not opa $opa_version. Unset it, and the right one is installed."
      return 1
    fi
  elif is_pinned_opa opa; then
    OPA_BIN=$(command -v opa)
  elif cached=$(cached_opa) && is_pinned_opa "$cached" || install_opa "$cached"; then
    OPA_BIN=$cached
  else
    say "Cannot get opa $opa_version. Put it on PATH, or point OPA_BIN at it."
    return 1
  fi
  export OPA_BIN
}

# Where opa is kept: in the user's cache or, for a user who cannot have one, in the service's home.
cached_opa() {
  local cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/regolith file=opa-$opa_version/opa
  if [[ -x $cache/$file ]] || { mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; }; then
    echo "$cache/$file"
  else
    echo "${REGOLITH_HOME:-$cache}/$file"
  fi
}

is_pinned_opa() {
  [[ $("$1" version 2>/dev/null | sed -n 's/^Version: //p') == "$opa_version" ]]
}

# install_opa FILE: the file appears only once it is whole and checked.
install_opa() (
  mkdir -p "${1%/*}" && work=$(mktemp -d "$1.XXXXXX") || exit 1
  trap 'rm -rf "$work"' EXIT
  build_opa "$work" || download_opa "$work" || exit 1
  is_pinned_opa "$work/opa" || die "What was installed does not run here as opa $opa_version."
  mv -f "$work/opa" "$1"
)

build_opa() {
  has go || return 1
  say "Building opa $opa_version with Go. This happens once and takes a few minutes."
  GOBIN=$1 CGO_ENABLED=0 go install "github.com/open-policy-agent/opa@v$opa_version" >&2
}

download_opa() {
  local releases=${REGOLITH_OPA_MIRROR:-https://github.com/open-policy-agent/opa/releases/download}
  local asset url
  asset=$(opa_asset) || return 1
  url=${releases%/}/v$opa_version/$asset
  say "Downloading $asset $opa_version."
  download "$url.sha256" "$1/checksum" && download "$url" "$1/opa" || return 1
  if [[ $(sha256 <"$1/opa" | cut -c 1-64) != "$(cut -c 1-64 "$1/checksum")" ]]; then
    say "The download of $asset does not match its published checksum."
    return 1
  fi
  chmod +x "$1/opa"
}

opa_asset() {
  case $(uname -sm) in
    'Linux x86_64') echo opa_linux_amd64_static ;;
    'Linux aarch64') echo opa_linux_arm64_static ;;
    'Darwin x86_64') echo opa_darwin_amd64 ;;
    'Darwin arm64') echo opa_darwin_arm64_static ;;
    *) die "OPA has no release for $(uname -sm). With Go installed, it is built from source." ;;
  esac
}

download() {
  if has curl; then
    curl --fail --silent --show-error --location --connect-timeout 10 --speed-limit 1 --speed-time 30 --output "$2" "$1"
  elif has wget; then
    wget --no-verbose --timeout 30 --tries 1 --output-document "$2" "$1"
  else
    "${JAVA_HOME:?curl, wget or a JDK is needed to download opa}/bin/java" "${BASH_SOURCE[0]%/*}/Download.java" "$1" "$2"
  fi
}

sha256() {
  if has sha256sum; then sha256sum; else shasum -a 256; fi
}
