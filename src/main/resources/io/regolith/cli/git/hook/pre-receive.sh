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
# In a multibyte locale, Bash takes the line break after half a character as part of it, and so would miss the next ref.
export LC_ALL=C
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

is_id() {
  case $1 in '' | *[!0-9a-f]*) return 1 ;; esac
}

# Runs a git command that answers yes or no by its status. Any other status is a failure, and never a no.
git_affirms() {
  git "$@"
  case $? in
    0) return 0 ;;
    1) return 1 ;;
    *) reject "Git cannot inspect $ref: its $1 failed." ;;
  esac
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
  base=$old
  ! is_zero "$old" || base=''
  # Git follows tags by itself, and lists nothing for one that leads to no commit.
  commits=$(git rev-list --max-count=$((commits_left + 1)) "$new" ${base:+"^$base"} ${default_tip:+"^$default_tip"} --) ||
    reject "Git cannot list the commits of $ref."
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
    [ -z "$base" ] || changed_paths "$base" "$new" -- || reject "Git cannot compare the trees of $ref."
  fi
}

describe_ref() {
  fields ref "$ref" "$old" "$new"
  if is_zero "$new"; then
    return
  elif is_zero "$old"; then
    # The old id is the pusher's claim, which Git checks only after the gate has recorded a creator.
    ! git_affirms show-ref --quiet --verify "$ref" || reject "$ref exists already. Fetch, and push again."
  elif [ "${ref#refs/tags/}" = "$ref" ]; then
    forced=true
    ! git_affirms merge-base --is-ancestor "$old" "$new" || forced=false
    fields force_push "$forced"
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
  # Unlike rev-parse, this cannot take a pushed tag named HEAD for a default branch that is unborn. Without a tip, more
  # commits are judged.
  default_tip=$(git show-ref --verify --hash HEAD 2>/dev/null) || default_tip=''
  while IFS=' ' read -r old new ref; do
    # Git checks a ref's name only after the hook, so a line can be the pusher's own text.
    { is_id "$old" && is_id "$new" && [ "${ref#refs/}" != "$ref" ]; } || reject "The push names something that is no ref."
    describe_ref
    # A push to a symbolic ref moves its target.
    if git_affirms symbolic-ref --quiet "$ref" >/dev/null; then
      ref=$(git symbolic-ref "$ref") || reject "Git cannot follow a symbolic ref."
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
