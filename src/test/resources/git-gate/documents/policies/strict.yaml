apiVersion: torii.io/v1beta1
kind: RepositoryPolicy
metadata: {name: strict}
spec:
  defaultAction: deny
  rules:
    - name: keep-main
      scope: {refs: [refs/heads/main]}
      actions: ["git:push", "git:receive-pack"]
      conditions: [{type: attribute, key: git.force_push, operator: eq, value: false}]
      decision: allow
    - name: staff-authors
      scope: {refs: [refs/heads/*]}
      conditions: [{type: commit_metadata, key: author.email, operator: ends_with, value: "@example.com"}]
      decision: allow
    - name: signed
      scope: {refs: [refs/heads/*]}
      conditions: [{type: commit_signature, key: valid, operator: eq, value: true}]
      decision: allow
