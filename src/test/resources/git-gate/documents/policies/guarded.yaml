apiVersion: torii.io/v1beta1
kind: RepositoryPolicy
metadata: {name: guarded}
spec:
  defaultAction: allow
  rules:
    - name: admins-only
      conditions:
        - {type: path_filter, key: paths, operator: any_match, value: [policy/**]}
        - {type: identity, key: groups, operator: not_contains, value: admins}
      decision: deny
