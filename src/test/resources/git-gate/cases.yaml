# Each case has a repository of its own, whose main and dev begin at one commit. `given` runs before the hook is
# installed, and `when` after. `then` lists the headings of the violations: none means that the last push lands.
# `entries` is an access list, and `own` a list of contributors. kim is a contributor everywhere, and ada an admin.
- name: main moves forward
  policies: [strict]
  signing: [ssh, gpg]
  when: commit; as kim main
- name: main is rewritten
  policies: [strict]
  when: commit notes --amend; as kim +main
  then: ["refs/heads/main: rule.failed (policy strict, rule keep-main)"]
- name: another branch is rewritten
  policies: [strict]
  when: commit notes --amend; as kim +HEAD:dev
- name: the middle one of three commits has an outside author
  policies: [strict]
  when: commit; commit notes --author 'X <x@example.org>'; commit; as kim HEAD:dev
  then: ["refs/heads/dev: rule.failed (policy strict, rule staff-authors)"]
- name: no rule covers a tag
  policies: [strict]
  when: git tag v1; as kim v1
  then: ["refs/tags/v1: default.denied (policy strict)"]
- name: one bad ref holds back a good one
  policies: [strict]
  when: commit; git branch -f dev; git reset -q --hard HEAD~; commit other --amend; as kim dev +main
  then: ["refs/heads/main: rule.failed (policy strict, rule keep-main)"]
- name: a nested branch has a good signature by an untrusted key
  policies: [strict]
  signing: [ssh, gpg]
  when: commit notes --gpg-sign="$UNTRUSTED_KEY"; test "$(git log -1 --format=%G?)" = U; as kim HEAD:refs/heads/feature/a/b
  then: ["refs/heads/feature/a/b: rule.failed (policy strict, rule signed)"]
- name: main is deleted
  policies: [strict]
  when: as kim :main
  then: ["refs/heads/main: rule.failed (policy strict, rule keep-main)"]
- name: another branch is deleted
  policies: [strict]
  when: as kim :dev
- name: main gets a merge
  policies: [strict]
  signing: [ssh, gpg]
  when: git switch -qc side; commit side; git switch -q main; commit; git merge -q --no-edit side; as kim main
- name: main moves to an unsigned commit that the repository has already
  policies: [strict]
  given: commit notes --no-gpg-sign; as kim HEAD:dev
  when: as kim main
  then: ["refs/heads/main: rule.failed (policy strict, rule signed)"]
- name: someone who is no admin touches a guarded path
  policies: [guarded]
  when: commit policy/a.rego; as kim main
  then: ["refs/heads/main: rule.denied (policy guarded, rule admins-only)"]
- name: an admin touches a guarded path, and someone else another
  policies: [guarded]
  when: commit policy/a.rego; as ada main; commit src/a; as kim main
- name: an unknown pusher touches a guarded path
  policies: [guarded]
  when: commit policy/a.rego; git push origin main
  then: ["refs/heads/main: input.missing (policy guarded, rule admins-only)"]
- name: a repository's policy cannot lift its organisation's default
  organisation: [strict]
  policies: [tags]
  when: git tag v1; as kim v1
  then: ["refs/tags/v1: default.denied (policy strict)"]
- name: by default a contributor writes and deletes
  entries: []
  when: commit; as kim HEAD:dev; as kim :main
- name: by default an outsider writes no branch, even one that looks like an issue
  entries: []
  when: commit; as oz HEAD:dev HEAD:refs/heads/issues/x
  then: ["refs/heads/dev: acl.denied (policy list)", "refs/heads/issues/x: acl.denied (policy list)"]
- name: by default nobody deletes master
  entries: []
  given: as kim main:master
  when: as kim :master
  then: ["refs/heads/master: acl.denied (policy list)"]
- name: by default an outsider opens an issue, and closes a merge request of their own
  entries: []
  when: as oz HEAD:refs/heads/issues/1 HEAD:refs/heads/merges/2
  ask: {identity: {user: oz}, refs: [{ref: refs/heads/merges/2, operation: update, admin_update: true}]}
- name: a contributor's own entry comes before the defaults
  entries: []
  own: {level: repository, contributors: [{sub: kim, policies: [{obj: refs/heads, act: deny-write}]}]}
  when: commit; as kim HEAD:dev
  then: ["refs/heads/dev: acl.denied (policy list)"]
- name: a denial by name beats a grant to contributors
  entries: [{sub: contrib, obj: refs/heads, act: write}, {sub: kim, obj: refs/heads/dev, act: deny-write}]
  when: commit; as kim HEAD:dev
  then: ["refs/heads/dev: acl.denied (policy list)"]
- name: a namespace's entry makes an exception
  entries: [{sub: all, obj: refs/heads/dev, act: deny-write}]
  own: {level: namespace, contributors: [{sub: kim, policies: [{obj: refs/heads/dev, act: write}]}]}
  when: commit; as kim HEAD:dev
- name: a grant by name makes no exception inside one level
  entries: [{sub: all, obj: refs/heads/dev, act: deny-write}, {sub: kim, obj: refs/heads/dev, act: write}]
  when: commit; as kim HEAD:dev
  then: ["refs/heads/dev: acl.denied (policy list)"]
- name: an entry does not cover the refs below its own
  entries: [{sub: kim, obj: refs/heads/feature, act: write}]
  when: as kim HEAD:refs/heads/feature/x
  then: ["refs/heads/feature/x: acl.denied (policy list)"]
- name: an entry can name a tag with a dot
  entries: [{sub: all, obj: refs/tags, act: write}, {sub: all, obj: refs/tags/v1.0, act: deny-write}]
  when: git tag v1.0; as kim v1.0
  then: ["refs/tags/v1.0: acl.denied (policy list)"]
- name: delete-deny denies
  entries: [{sub: all, obj: refs/heads/dev, act: delete}, {sub: all, obj: refs/heads/dev, act: delete-deny}]
  when: as kim :dev
  then: ["refs/heads/dev: acl.denied (policy list)"]
- name: a ref outside the three roots is unknown
  entries: []
  when: as kim HEAD:refs/pull/1/head
  then: ["refs/pull/1/head: ref.unknown (policy list)"]

# Ways around a rule.
- name: nothing is bound
  when: commit; as kim main
  then: ["refs/heads/main: policy.missing"]
- name: a bound policy does not exist
  policies: [guarded, gone]
  when: commit; as kim main
  then: ["refs/heads/main: policy.missing (policy gone)"]
- name: only its creator deletes an issue
  entries: []
  when: as oz HEAD:refs/heads/issues/1 HEAD:refs/heads/issues/2; as oz :issues/1; as pat :issues/2
  lands: some
  then: ["refs/heads/issues/2: acl.denied (policy list)"]
- name: a later commit undoes the change of a guarded path
  policies: [guarded]
  when: commit policy/a.rego; git revert --no-edit HEAD; as kim main
  then: ["refs/heads/main: rule.denied (policy guarded, rule admins-only)"]
- name: a guarded file is moved away
  policies: [guarded]
  given: commit policy/a.rego; as ada main
  when: git mv policy free; commit; as kim main
  then: ["refs/heads/main: rule.denied (policy guarded, rule admins-only)"]
- name: a rewind drops a guarded file without a new commit
  policies: [guarded]
  given: commit policy/a.rego; as ada main
  when: as kim +HEAD~:main
  then: ["refs/heads/main: rule.denied (policy guarded, rule admins-only)"]
- name: a merge on a new branch slips in a guarded file
  policies: [guarded]
  when: >-
    git switch -qc side; commit side; git switch -q main; commit; git merge -q --no-commit side; commit policy/a.rego;
    as kim HEAD:refs/heads/topic
  then: ["refs/heads/topic: rule.denied (policy guarded, rule admins-only)"]
- name: a replace ref shows a good commit in the place of a bad one
  policies: [strict]
  given: >-
    commit; good=$(git rev-parse HEAD); commit notes --amend --no-gpg-sign;
    as kim "$good:refs/replace/$(git rev-parse HEAD)"
  when: as kim main
  then: ["refs/heads/main: rule.failed (policy strict, rule signed)"]
- name: main is rewritten through a symbolic ref
  policies: [strict]
  given: git -C "$ORIGIN" symbolic-ref refs/heads/alias refs/heads/main
  when: commit notes --amend; as kim +HEAD:refs/heads/alias
  then: ["refs/heads/main: rule.failed (policy strict, rule keep-main)"]
- name: a tag named HEAD poses as the default branch, which is unborn
  policies: [strict]
  given: git -C "$ORIGIN" symbolic-ref HEAD refs/heads/unborn; commit notes --no-gpg-sign; as kim HEAD:refs/tags/HEAD
  when: as kim main
  then: ["refs/heads/main: rule.failed (policy strict, rule signed)"]
