# What the scripts of the Git gate's tests can use. They run in a work tree whose origin is a bare repository.
set -eu

# commit [PATH [OPTION...]] changes a file, and signs with the trusted key.
commit() {
  path=${1:-notes}
  [ $# -eq 0 ] || shift
  mkdir -p "$(dirname "./$path")"
  echo "$path" >>"$path"
  git add --all
  git commit --quiet --message "Change a file" "$@"
}

# as USER ARGUMENT... pushes.
as() {
  user=$1
  shift
  REMOTE_USER=$user git push origin "$@"
}
