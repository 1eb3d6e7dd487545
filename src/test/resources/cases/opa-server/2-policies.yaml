- send: PUT /v1/policies/team/shop_test
  body: |
    package shop
    allow if input.user in data.admins
    clash := 1 if input.clash
    clash := 2 if input.clash
    ratio := 1 / input.zero
    letters contains letter if some letter in ["b", "a"]
    byKey[key] := true if some key in input.keys
    double(x) := 2 * x
    noted if trace("hello")
- {send: PUT /v1/data/admins, body: '["alice"]'}
- {send: PUT /v1/data/shop/stored, body: '"beside the rules"'}
- {send: POST /v1/data/shop/allow, body: '{"input": {"user": "alice"}}'}
- {send: POST /v1/data/shop/allow, body: '{"Input": {"user": "alice"}}'}
- {send: POST /v1/data/shop/allow, body: '{"input": {"user": "bob"}}'}
- {send: POST /v1/data/shop/allow, body: '{"input": null}'}
- {send: POST /v1/data/shop/allow, body: "input: {user: alice}", headers: {Content-Type: application/x-yaml}}
- {send: POST /v1/data/shop/allow, body: '[1]', compare: codes}
- {send: POST /v1/data/shop/allow, body: '{"input"', compare: codes}
- {send: 'GET /v1/data/shop/allow?input=%7B%22user%22:%22alice%22%7D'}
- {send: 'GET /v1/data/shop/allow?input=%7B', compare: codes}
- {send: POST /v1/data/shop, body: '{"input": {"zero": 0}}'}
- {send: GET /v1/data/shop/letters/a}
- {send: POST /v1/data/shop/byKey/1, body: '{"input": {"keys": [1]}}'}
- {send: POST /v1/data/shop/byKey/1, body: '{"input": {"keys": ["1"]}}'}
- {send: POST /v1/data/shop, body: '{"input": {"clash": true}}', compare: codes}
- {send: POST /v1/data/shop/allow, body: '{"input": {"clash": true, "user": "alice"}}'}
- {send: 'POST /v1/data/shop/ratio?strict-builtin-errors', body: '{"input": {"zero": 0}}', compare: codes}
- {send: 'POST /v1/data/shop/ratio?strict-builtin-errors=1', body: '{"input": {"zero": 0}}'}
- {send: 'GET /v1/data/shop/noted?explain=notes'}
- {send: 'GET /v1/data/shop/noted?explain=unheard'}
- {send: GET /v1/data/shop/double, ours: 200}
- {send: POST /v0/data/shop/allow, body: '{"user": "alice"}'}
- {send: POST /v0/data/shop/allow}
- {send: POST /v0/data/shop/no-such/1, body: '{}'}
- {send: PUT /v1/data/shop/allow, body: 'true'}
- {send: PUT /v1/data/shop/double/x, body: '1'}
- {send: DELETE /v1/data/shop/allow}
- {send: PUT /v1/policies/over, body: "package shop\nstored := 1"}
- {send: PUT /v1/policies/bad, body: "package bad\nallow if x"}
- {send: PUT /v1/policies/bad, body: "package bad\nallow if {", compare: codes}
- {send: PUT /v1/policies/bad, body: "# nothing"}
- {send: GET /v1/policies/bad}
- {send: DELETE /v1/policies/bad}
- {send: PUT /v1/policies/system.rego, body: "package system\nmain := data.shop.double(input)\nhealth.up := true\nhealth.down := false"}
- {send: POST /, body: '21'}
- {send: GET /health}
- {send: GET /health/up}
- {send: GET /health/down}
- {send: GET /health/absent}
- {send: GET /v1/data}
- {send: GET /v1/policies/team%2Fshop_test}
- {send: GET /v1/policies/}
- {send: DELETE /v1/policies/team/shop_test}
- {send: DELETE /v1/policies/system.rego}
- {send: GET /v1/policies}
- {send: POST /v1/query, body: '{"query": "data.admins[i] = name; data.shop.allow with input.user as name"}'}
- {send: POST /v1/query, body: '{"query": "x := input.list[_]", "input": {"list": [2, 1, 1]}}'}
- {send: 'GET /v1/query?q=1==2'}
- {send: 'GET /v1/query?q=data.shop.allow'}
- {send: 'GET /v1/query?q=data%5Bname%5D'}
- {send: GET /v1/query}
- {send: POST /v1/query, body: '{"query": "x := y"}', compare: codes}
- {send: POST /v1/query, body: '{"query": "true; ("}', compare: codes}
- {send: POST /v1/query, body: '{"query": "http.send({})"}'}
- {send: POST /v1/query, body: '{"query": "data.shop.clash", "input": {"clash": true}}', compare: codes}
- {send: POST /v1/query, body: '{}', ours: 400}
- {send: POST /v1/compile, body: '{"query": "data.shop.allow"}'}
- {send: POST /v1/compile, body: '{"query": "data.shop.allow", "input": {"user": "alice"}, "unknowns": []}'}
- {send: POST /v1/compile, body: '{"query": "data.shop.allow", "input": {"user": "bob"}, "unknowns": ["data.admins"], "options": {"disableInlining": ["data.shop"]}}'}
- {send: POST /v1/compile, body: '{"query": "-1 == 2"}'}
- {send: POST /v1/compile, body: '{"query": "y > 1"}', compare: codes}
- {send: POST /v1/compile, body: '{}'}
- {send: POST /v1/compile/shop/allow, body: '{}', ours: 501}
- {send: GET /v1/config}
- {send: GET /v1/status, ours: 200}
- {send: DELETE /v1/policies/team/shop_test}
- {send: GET /v1/data}
- {send: PUT /v1/data, body: '{}'}
