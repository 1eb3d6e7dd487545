#!/bin/sh
# Regolith's pre-receive hook. To change it, run "regolith git install-hook" again.
#
# It reports each push to the gate, and rejects the push unless the answer is "allow". What a pusher wrote goes from git
# to curl as bytes: only ref names and object ids pass through variables, and nothing is evaluated.
gate='@GATE@'
host='@HOST@'
repository='@REPOSITORY@'
token_file='@TOKEN_FILE@'
ca_file='@CA_FILE@'
timeout='@TIMEOUT@'
commits_left='@MAX_COMMITS@'

set -fu
# A replace ref would let one commit pose as another.
export GIT_NO_REPLACE_OBJECTS=1
newline='
'

say() {
  prefix=regolith:
  [ "$host" != gitlab ] || prefix="GL-HOOK-ERR: $prefix"
  printf '%s\n' "$1" | while IFS= read -r line; do
    printf '%s %s\n' "$prefix" "$line"
  done >&2
}

reject() {
  say "$1"
  exit 1
}

# The way by which a git that is run by a web server, by sshd or directly was reached.
transport() {
  if [ -n "${REQUEST_METHOD-}" ]; then
    protocol=http
  elif [ -n "${SSH_CONNECTION-}" ]; then
    protocol=ssh
  else
    protocol=local
  fi
}

# Reads the variables of the one host that was named at installation. What stays empty is unknown.
identify() {
  user='' email='' key='' protocol='' name=''
  case $host in
    gitea | forgejo)
      user=${GITEA_PUSHER_NAME-} email=${GITEA_PUSHER_EMAIL-} key=${GITEA_KEY_ID-}
      [ -z "${GITEA_REPO_USER_NAME-}" ] || [ -z "${GITEA_REPO_NAME-}" ] || name=$GITEA_REPO_USER_NAME/$GITEA_REPO_NAME
      [ "$key" != 0 ] || key=''
      [ -z "$key" ] || protocol=ssh
      # The host gives the repository's owner as the pusher behind a deploy key.
      [ "${GITEA_DEPLOY_KEY_ID:-0}" = 0 ] || user=deploy-key:$GITEA_DEPLOY_KEY_ID email=''
      ;;
    gitlab)
      user=${GL_USERNAME-} name=${GL_PROJECT_PATH-}
      case ${GL_ID-} in key-*) key=$GL_ID ;; esac
      case ${GL_PROTOCOL-} in ssh | http | web) protocol=$GL_PROTOCOL ;; esac
      case ${GL_REPOSITORY-} in wiki-*) name=${name:+${name%.wiki}.wiki} ;; esac
      ;;
    github-enterprise)
      user=${GITHUB_USER_LOGIN-} key=${GITHUB_PUBLIC_KEY_FINGERPRINT-} name=${GITHUB_REPO_NAME-}
      case ${GITHUB_VIA-} in '' | git*) ;; *) protocol=web ;; esac
      [ -z "$key" ] || protocol=ssh
      ;;
    gitolite)
      user=${GL_USER-} name=${GL_REPO-}
      transport
      ;;
    plain)
      user=${REMOTE_USER-} name=${PWD%/.git}
      name=${name##*/}
      name=${name%.git}
      transport
      ;;
  esac
  repository=${repository:-$name}
  [ -n "$repository" ] || reject "The push is rejected: $host did not name the repository. Was the hook installed for another host?"
}

# Calls a route of the gate, and sets answer. The token goes by a descriptor, since others can read a command line.
ask() {
  route=$1
  shift
  [ -z "$ca_file" ] || set -- "$@" --cacert "$ca_file"
  [ -z "$token" ] || set -- "$@" --header @/dev/fd/3
  answer=$(
    curl --disable --silent --show-error --globoff --max-time "$timeout" --write-out '\n%{http_code}' "$@" \
      --url "$gate/hook/$route" 2>&1 3<<END
Authorization: Bearer $token
END
  ) || reject "The push is rejected, because the gate cannot be reached. Try again later.$newline${answer%"$newline"*}"
  status=${answer##*"$newline"}
  answer=${answer%"$newline"*}
  answer=${answer%"$newline"}
  [ "$status" = 200 ] || reject "The push is rejected, because the gate gave no verdict (HTTP $status).$newline$answer"
}

needs() {
  case "$needed " in *" $1 "*) return 0 ;; esac
  return 1
}

fields() {
  printf '%s\000' "$@"
}

is_zero() {
  case $1 in *[!0]*) return 1 ;; esac
}

# Prints nothing for a zero id, and for a tag that leads to no such object.
peel() {
  is_zero "$1" || git rev-parse --quiet --verify "$1^{$2}" 2>/dev/null
}

changed_paths() {
  git diff-tree -r -z --no-renames --no-commit-id --ignore-submodules=none --name-status "$@"
}

# Gives a command the ids of the commits, one to a line.
with_commits() {
  [ -z "$commits" ] || printf '%s\n' "$commits" | "$@" || reject "Git cannot read the commits of $ref."
}

count() {
  counted=$#
}

# What the new tip reaches, less what the old one and the default branch do. Commits on other refs count: they may have
# met other rules. Past the limit nothing is reported, and the rules that need it block.
describe_commits() {
  tip=$(peel "$new" commit)
  base=$(peel "$old" commit)
  commits=''
  if [ -n "$tip" ]; then
    commits=$(git rev-list --max-count=$((commits_left + 1)) "$tip" ${base:+"^$base"} ${default_tip:+"^$default_tip"} --) ||
      reject "Git cannot list the commits of $ref."
  fi
  # shellcheck disable=SC2086 # Each id is one word.
  count $commits
  [ "$counted" -le "$commits_left" ] || return 0
  commits_left=$((commits_left - counted))

  if needs commits; then
    fields commits "$counted"
    with_commits git cat-file --batch
  fi
  if needs signatures; then
    fields signatures
    with_commits git log --stdin --no-walk=unsorted --no-show-signature -z --format='tformat:%H%x00%G?%x00%GS%x00%GF'
  fi
  if needs paths; then
    fields paths
    with_commits changed_paths --stdin --root -c
    if before=$(peel "$old" tree) && [ -n "$before" ] && after=$(peel "$new" tree); then
      changed_paths "$before" "$after" || reject "Git cannot compare the trees of $ref."
    fi
  fi
}

describe_ref() {
  fields ref "$ref" "$old" "$new"
  if is_zero "$new"; then
    return
  elif is_zero "$old"; then
    # The old id is the pusher's claim, which Git checks only after the gate has recorded a creator.
    ! git show-ref --quiet --verify "$ref" || reject "$ref exists already. Fetch, and push again."
  elif [ "${ref#refs/tags/}" = "$ref" ]; then
    git merge-base --is-ancestor "$old" "$new"
    case $? in
      0) fields force_push false ;;
      1) fields force_push true ;;
      *) reject "Git cannot tell whether the push to $ref is forced." ;;
    esac
  fi
  if [ "${ref#refs/tags/}" != "$ref" ]; then
    type=$(git cat-file -t "$new") || reject "Git cannot read what $ref is to name."
    fields type "$type"
  fi
  if needs commits || needs paths; then
    describe_commits
  fi
}

# The gate refuses a report that lacks its end, so a failure in here rejects the push.
describe_push() {
  fields regolith-push-1 "$repository" "$protocol" "$user" "$email" "$key"
  default_tip=$(peel HEAD commit)
  while IFS=' ' read -r old new ref; do
    describe_ref
    # A push to a symbolic ref moves its target.
    if ref=$(git symbolic-ref --quiet "$ref"); then
      describe_ref
    fi
  done
  fields end
}

[ -z "${GIT_NAMESPACE-}" ] || reject "The push is rejected: the hook does not work in a Git namespace."
identify

token=''
if [ -n "$token_file" ]; then
  case $token_file in /*) ;; *) token_file=${0%/*}/$token_file ;; esac
  [ ! -r "$token_file" ] || read -r token <"$token_file"
  token=${token%%[![:graph:]]*}
  [ -n "$token" ] || reject "The push is rejected: the hook cannot read a token from $token_file."
fi

# Git starts a program for each signature that it checks, so the hook gathers only what some rule looks at.
ask needs --get --data-urlencode "repository=$repository" </dev/null
needed=$answer

describe_push | {
  ask decide --header 'Content-Type: application/octet-stream' --header 'Expect:' --data-binary @-
  [ "$answer" = allow ] || reject "$answer"
}
