# The Vert.x routes, each door's errors, and the bodies that are read as Rego values. Each section is in the order of the
# doors. The build adds the Jakarta REST resources, and CommonAnswers the errors that any route can give.
# The reader cannot follow an anchor that lies inside another.
openapi: 3.1.0
info:
  title: Regolith
  description: Serves Rego policies from Git.
security:
  - token: []
  - {}
paths:
  # XFSC
  /policy/{repository}/{group}/{name}/{version}/evaluation:
    parameters: &evaluationParameters
      - {name: repository, in: path, required: true, schema: {type: string}}
      - {name: group, in: path, required: true, schema: {type: string}}
      - {name: name, in: path, required: true, schema: {type: string}}
      - {name: version, in: path, required: true, schema: {type: string}}
      - name: x-evaluation-id
        in: header
        description: Comes back as the ETag. A random UUID by default.
        schema: {type: string, maxLength: 1024}
      - name: Regolith-Min-State
        in: header
        description: The Regolith-State of an earlier answer. The decision is made on that state or a later one.
        schema: {type: integer}
      - name: x-cache-ttl
        in: header
        description: For how many seconds the cache service, if there is one, keeps the result
        schema: {type: integer}
    post:
      tags: [XFSC]
      summary: Evaluate a policy
      requestBody: &evaluationInput
        description: The policy's `input`. Without a body it is `null`.
        content:
          application/json:
            schema: {}
            example: {}
      responses: &evaluationResponses
        "200":
          description: Every defined rule of the package, or the value of `_` if that is the only one
          headers:
            ETag: {description: "The evaluation id, unquoted", schema: {type: string}}
            Regolith-Decision-Id: {schema: {type: string}}
            Regolith-Revision: {schema: {type: string}}
          content:
            application/json:
              schema: {}
        "403": {description: The policy is locked}
        "500": {description: The evaluation failed}
    get:
      tags: [XFSC]
      summary: Evaluate a policy, usually without input
      responses: *evaluationResponses
  /policy/{repository}/{group}/{name}/{version}/evaluation/did.json:
    parameters: *evaluationParameters
    get:
      tags: [XFSC]
      summary: Evaluate a policy at a path to which a did:web identifier resolves
      responses: *evaluationResponses
  /policy/{repository}/{group}/{name}/{version}/validation:
    parameters: *evaluationParameters
    post:
      tags: [XFSC]
      summary: Evaluate a policy, and answer 500 unless the result fits its output-schema.json
      requestBody: *evaluationInput
      responses: *evaluationResponses
    get:
      tags: [XFSC]
      summary: Evaluate a policy, usually without input, and check the result
      responses: *evaluationResponses
  /policy/{repository}/{group}/{name}/{version}/validation/did.json:
    parameters: *evaluationParameters
    get:
      tags: [XFSC]
      summary: Evaluate a policy at a path to which a did:web identifier resolves, and check the result
      responses: *evaluationResponses
  # OPA
  /opa/v1/data/{path}:
    parameters:
      - {$ref: "#/components/parameters/OpaPath"}
    post: &opaEvaluate
      tags: [OPA]
      summary: Evaluate a package, a rule or a path inside a value
      parameters:
        - {$ref: "#/components/parameters/OpaPretty"}
        - {$ref: "#/components/parameters/OpaMetrics"}
        - {$ref: "#/components/parameters/OpaProvenance"}
        - {$ref: "#/components/parameters/OpaStrict"}
        - {$ref: "#/components/parameters/OpaExplain"}
      requestBody:
        content:
          application/json:
            schema: {type: [object, "null"], properties: {input: {}}}
            example: {input: {user: alice}}
      responses:
        "200":
          description: The value as `result`, which is absent if the path is undefined
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/OpaFailure"}
    get: &opaRead
      tags: [OPA]
      summary: Evaluate, with the input in the URL
      parameters:
        - {name: input, in: query, description: JSON, schema: {type: string}}
        - {$ref: "#/components/parameters/OpaPretty"}
        - {$ref: "#/components/parameters/OpaMetrics"}
        - {$ref: "#/components/parameters/OpaProvenance"}
        - {$ref: "#/components/parameters/OpaStrict"}
        - {$ref: "#/components/parameters/OpaExplain"}
      responses:
        "200":
          description: The value as `result`, which is absent if the path is undefined
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/OpaFailure"}
    put: &opaPut
      tags: [OPA]
      summary: Store a value, and make the objects above it
      parameters:
        - {name: If-None-Match, in: header, description: "`*` keeps a value that is there", schema: {type: string}}
      requestBody:
        required: true
        content: {application/json: {schema: {}}}
      responses:
        "204": {description: Stored}
        "304": {description: A value was there}
        default: {$ref: "#/components/responses/OpaFailure"}
    patch: &opaPatch
      tags: [OPA]
      summary: Change stored data, all or nothing
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              maxItems: 10000
              items:
                type: object
                required: [op]
                properties:
                  op: {type: string, enum: [add, remove, replace]}
                  path: {type: string}
                  value: {}
      responses:
        "204": {description: Changed}
        default: {$ref: "#/components/responses/OpaFailure"}
    delete:
      tags: [OPA]
      summary: Remove stored data
      responses:
        "204": {description: Changed}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/data:
    post: *opaEvaluate
    get: *opaRead
    put: *opaPut
    patch: *opaPatch
  /opa/v1/batch/data/{path}:
    parameters:
      - {$ref: "#/components/parameters/OpaPath"}
    post: &opaBatch
      tags: [OPA]
      summary: Evaluate one path for many inputs
      parameters:
        - {$ref: "#/components/parameters/OpaPretty"}
        - {$ref: "#/components/parameters/OpaMetrics"}
        - {$ref: "#/components/parameters/OpaProvenance"}
        - {$ref: "#/components/parameters/OpaStrict"}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [inputs]
              properties:
                inputs: {type: object}
                common_input: {type: object}
      responses:
        "200": {description: "`responses`, by the names of the inputs", content: {application/json: {schema: {type: object}}}}
        "207": {description: "Some items failed, and each has an `http_status_code`", content: {application/json: {schema: {type: object}}}}
        "500": {description: All items failed, content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v0/data/{path}:
    parameters:
      - {$ref: "#/components/parameters/OpaPath"}
    post: &opaBare
      tags: [OPA]
      summary: Evaluate with the body as the input
      requestBody: {content: {application/json: {schema: {}}}}
      responses:
        "200": {description: The value, content: {application/json: {schema: {}}}}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa:
    post:
      tags: [OPA]
      summary: Evaluate the default decision, with the body as the input
      requestBody: {content: {application/json: {schema: {}}}}
      responses:
        "404": {description: It is undefined}
        "200": {description: The value, content: {application/json: {schema: {}}}}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/policies:
    get:
      tags: [OPA]
      summary: List the modules
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/policies/{id}:
    parameters:
      - {name: id, in: path, required: true, description: It may hold slashes, schema: {type: string}}
    get:
      tags: [OPA]
      summary: Show a module
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
    put:
      tags: [OPA]
      summary: Store a module, if it compiles with all the others
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string}
            example: "package example\n\nallow if input.user == \"alice\""
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
    delete:
      tags: [OPA]
      summary: Remove a module, if the others compile without it
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/query:
    get:
      tags: [OPA]
      summary: Solve a query
      parameters:
        - {name: q, in: query, required: true, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
    post:
      tags: [OPA]
      summary: Solve a query, with an input
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [query], properties: {query: {type: string}, input: {}}}
            example: {query: "x := input.n + 1", input: {n: 1}}
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/compile:
    post:
      tags: [OPA]
      summary: Evaluate a query partially
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [query]
              properties:
                query: {type: string}
                input: {}
                unknowns: {type: array, items: {type: string}}
                options: {type: object, properties: {disableInlining: {type: array, items: {type: string}}}}
            example: {query: "input.n > 1"}
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/config:
    get:
      tags: [OPA]
      summary: Show the configuration
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/v1/status:
    get:
      tags: [OPA]
      summary: Show the state of the store
      responses:
        "200": {$ref: "#/components/responses/OpaResult"}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/health:
    get: &opaHealth
      tags: [OPA]
      summary: Tell whether requests can be served
      responses:
        "200": {description: Healthy, content: {application/json: {schema: {type: object}}}}
        "500": {description: "Unhealthy, with an `error`", content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/OpaFailure"}
  /opa/health/{rule}:
    parameters:
      - {name: rule, in: path, required: true, schema: {type: string}}
    get:
      tags: [OPA]
      summary: Tell whether a rule of the package system.health is true
      responses:
        "200": {description: Healthy, content: {application/json: {schema: {type: object}}}}
        "500": {description: "Unhealthy, with an `error`", content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/OpaFailure"}
  /policy/{repository}/{group}/{name}/{version}/v1/data/{path}:
    parameters: &opaPolicyAndPath
      - {$ref: "#/components/parameters/OpaRepository"}
      - {$ref: "#/components/parameters/OpaGroup"}
      - {$ref: "#/components/parameters/OpaName"}
      - {$ref: "#/components/parameters/OpaVersion"}
      - {$ref: "#/components/parameters/OpaPath"}
    post: *opaEvaluate
    get: *opaRead
  /policy/{repository}/{group}/{name}/{version}/v1/data:
    parameters: &opaPolicy
      - {$ref: "#/components/parameters/OpaRepository"}
      - {$ref: "#/components/parameters/OpaGroup"}
      - {$ref: "#/components/parameters/OpaName"}
      - {$ref: "#/components/parameters/OpaVersion"}
    post: *opaEvaluate
    get: *opaRead
  /policy/{repository}/{group}/{name}/{version}/v1/batch/data/{path}:
    parameters: *opaPolicyAndPath
    post: *opaBatch
  /policy/{repository}/{group}/{name}/{version}/v0/data/{path}:
    parameters: *opaPolicyAndPath
    post: *opaBare
  /policy/{repository}/{group}/{name}/{version}/health:
    parameters: *opaPolicy
    get: *opaHealth
  # AuthZEN
  /policy/{repository}/{group}/{name}/{version}/access/v1/evaluation:
    parameters: &authzenParameters
      - {name: repository, in: path, required: true, schema: {type: string}}
      - {name: group, in: path, required: true, schema: {type: string}}
      - {name: name, in: path, required: true, schema: {type: string}}
      - {name: version, in: path, required: true, schema: {type: string}}
      - {$ref: "#/components/parameters/AuthzenRequestId"}
    post: &authzenEvaluation
      tags: [AuthZEN]
      summary: Decide whether a subject may take an action on a resource
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: "#/components/schemas/AuthzenRequest"}
                - {type: object, required: [subject, action, resource]}
      responses:
        "200":
          description: A permit or a deny
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AuthzenDecision"}
        "403": {description: The policy is locked}
        "404": {description: No such policy}
        "500": {description: The evaluation failed}
  /policy/{repository}/{group}/{name}/{version}/access/v1/evaluations:
    parameters: *authzenParameters
    post: &authzenEvaluations
      tags: [AuthZEN]
      summary: Decide several requests, whose defaults are at the top
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: "#/components/schemas/AuthzenRequest"}
                - type: object
                  properties:
                    evaluations: {type: array, items: {$ref: "#/components/schemas/AuthzenRequest"}}
                    options:
                      type: object
                      properties:
                        evaluations_semantic: {type: string, enum: [execute_all, deny_on_first_deny, permit_on_first_permit]}
      responses:
        "200":
          description: The decisions in order, or a single one if the request lists none
          content:
            application/json:
              schema:
                anyOf:
                  - type: object
                    required: [evaluations]
                    properties:
                      evaluations: {type: array, items: {$ref: "#/components/schemas/AuthzenDecision"}}
                  - {$ref: "#/components/schemas/AuthzenDecision"}
        "403": {description: The policy is locked}
        "404": {description: No such policy}
        "500": {description: The evaluation failed}
  /access/v1/evaluation:
    parameters: [{$ref: "#/components/parameters/AuthzenRequestId"}]
    post: *authzenEvaluation
  /access/v1/evaluations:
    parameters: [{$ref: "#/components/parameters/AuthzenRequestId"}]
    post: *authzenEvaluations
  # DCM
  /dcm/api/v1alpha1/policies:evaluateRequest:
    post:
      tags: [DCM]
      summary: Run the chain of policies on a service instance
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [service_instance]
              properties:
                service_instance: {$ref: "#/components/schemas/DcmServiceInstance"}
      responses:
        "200":
          description: No policy rejected the request
          content:
            application/json:
              schema:
                type: object
                required: [evaluated_service_instance, selected_provider, status]
                properties:
                  evaluated_service_instance: {$ref: "#/components/schemas/DcmServiceInstance"}
                  selected_provider: {type: string}
                  status: {enum: [APPROVED, MODIFIED]}
        default: {$ref: "#/components/responses/DcmError"}
  # jitsudo
  /jitsudo/api/v1alpha1/policies:eval:
    post:
      tags: [jitsudo]
      summary: Ask the enabled policies of one type
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [inputJson]
              properties:
                type: {$ref: "#/components/schemas/JitsudoType"}
                inputJson: {type: string, description: A JSON object inside a string, examples: ["{}"]}
      responses:
        "200":
          description: The decision
          content:
            application/json:
              schema:
                type: object
                required: [allowed, reason, resultJson]
                properties:
                  allowed: {type: boolean}
                  reason: {type: string}
                  resultJson: {const: ""}
        default: {$ref: "#/components/responses/JitsudoError"}
  # ONAP
  /onap/policy/pdpo/v1/decision:
    post:
      tags: [ONAP PDP]
      summary: Evaluate a deployed policy, and answer with the parts that the filters name
      parameters:
        - {name: X-ONAP-RequestID, in: header, description: A UUID that comes back and is logged, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [policyName, policyFilter]
              properties:
                policyName: {type: string, example: net.quota}
                policyFilter: {type: array, minItems: 1, items: {type: string}, example: [allow]}
                input: {example: {used: 3}}
      responses:
        "200":
          description: The matches by their filters, or null; `statusMessage` says if a filter or the input is missing
          content:
            application/json:
              schema:
                type: object
                required: [output, policyName, policyVersion]
                properties:
                  output: {type: [object, "null"]}
                  policyName: {type: string}
                  policyVersion: {type: string}
                  statusMessage: {type: string}
        default: {$ref: "#/components/responses/OnapPdpError"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: An API token or a JWT}
  parameters:
    # OPA
    OpaPath: {name: path, in: path, required: true, description: "Below `data`. It may have several segments", schema: {type: string}}
    OpaPretty: {name: pretty, in: query, schema: {type: boolean}}
    OpaMetrics: {name: metrics, in: query, schema: {type: boolean}}
    OpaProvenance: {name: provenance, in: query, schema: {type: boolean}}
    OpaStrict: {name: strict-builtin-errors, in: query, schema: {type: boolean}}
    OpaExplain: {name: explain, in: query, description: "`full`, `notes`, `fails` or `debug`", schema: {type: string}}
    OpaRepository: {name: repository, in: path, required: true, schema: {type: string}}
    OpaGroup: {name: group, in: path, required: true, schema: {type: string}}
    OpaName: {name: name, in: path, required: true, schema: {type: string}}
    OpaVersion: {name: version, in: path, required: true, schema: {type: string}}
    # AuthZEN
    AuthzenRequestId: {name: X-Request-ID, in: header, description: Comes back in the answer, schema: {type: string}}
  requestBodies:
    # ONAP
    OnapTemplate:
      required: true
      content:
        application/json: {schema: {$ref: "#/components/schemas/OnapTemplate"}}
        application/yaml: {schema: {$ref: "#/components/schemas/OnapTemplate"}}
    OnapDeployment:
      required: true
      content:
        application/json: {schema: {$ref: "#/components/schemas/OnapDeployment"}}
        application/yaml: {schema: {$ref: "#/components/schemas/OnapDeployment"}}
    OnapBatch:
      required: true
      content:
        application/json: {schema: {$ref: "#/components/schemas/OnapBatch"}}
        application/yaml: {schema: {$ref: "#/components/schemas/OnapBatch"}}
    OnapPatch:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [policyName, data]
            properties:
              policyName: {type: string}
              data:
                type: array
                minItems: 1
                items:
                  type: object
                  required: [op, path]
                  properties:
                    op: {type: string, enum: [add, remove, replace]}
                    path: {type: string}
                    value: {}
          example: {policyName: net.quota, data: [{op: replace, path: /limit, value: 10}]}
    OnapCode:
      required: true
      content:
        application/json:
          schema: {type: object, required: [code], properties: {code: {type: string, example: package net.quota}}}
  responses:
    # /api/v1
    Problem:
      x-errors-of: "/api/|/git/"
      description: A problem as in RFC 9457
      content:
        application/problem+json:
          schema:
            type: object
            required: [type, title, status, code, detail]
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              code: {type: string, description: A stable name of the cause}
              detail: {type: string}
    # XFSC
    XfscDone:
      description: Done; there is no body
    XfscFailure:
      x-errors-of: "/"
      description: A caller without access is refused in plain text, and a 405 has no body
      content:
        application/json: {schema: {$ref: "#/components/schemas/XfscError"}}
        text/plain: {schema: {type: string}}
    # OPA
    OpaFailure:
      x-errors-of: "/opa|/policy(/[^/]+){4}/(v[01]/|health)"
      description: 301 or 307 for a path that needs cleaning, 400 bad request, 401 or 403 not allowed or locked, 404 not found, 413 too large, 429 busy, 500 evaluation failed, 501 not supported, 503 unavailable
      content:
        application/json:
          schema: {$ref: "#/components/schemas/OpaError"}
        text/plain:
          schema: {type: string}
    OpaResult:
      description: An object, with any answer as `result`
      content: {application/json: {schema: {type: object}}}
    # OPA's agents
    AgentError:
      x-errors-of: "/agents/"
      description: An error in the form of OPA's own
      content:
        application/json: {schema: {$ref: "#/components/schemas/OpaError"}}
    # AuthZEN
    AuthzenError:
      x-errors-of: "(/policy(/[^/]+){4})?/access/|/.well-known/authzen"
      description: A bare message
      content:
        text/plain:
          schema: {type: string}
    # DCM
    DcmError:
      x-errors-of: "/dcm/"
      description: >-
        400 bad request, 403 locked, 404 unknown policy, 406 rejected, 409 conflict, 413 body too large, 429 busy,
        500 evaluation failed, 503 unavailable. A body or a parameter that cannot be decoded gets plain text
      content:
        application/json:
          schema:
            type: object
            required: [type, status, title, detail]
            properties: {type: {type: string}, status: {type: integer}, title: {type: string}, detail: {type: string}}
        text/plain:
          schema: {type: string}
    DcmHealth:
      description: The process answers
      content:
        application/json:
          schema: {type: object, properties: {status: {const: ok}, path: {const: health}}}
    DcmPolicy:
      description: The policy as it is stored
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DcmPolicy"}
    DcmPolicies:
      description: One page. The last has no token
      content:
        application/json:
          schema:
            type: object
            required: [policies]
            properties:
              policies: {type: array, items: {$ref: "#/components/schemas/DcmPolicy"}}
              next_page_token: {type: string}
    # jitsudo
    JitsudoError:
      x-errors-of: "/jitsudo/"
      description: 400 bad request, 403 locked, 404 unknown id, 413 body too large, 429 busy, 500 evaluation failed, 503 unavailable
      content:
        application/json:
          schema:
            type: object
            required: [code, message, details]
            properties: {code: {type: integer, description: The gRPC code}, message: {type: string}, details: {type: array}}
    JitsudoPolicy:
      description: The policy as it is stored
      content:
        application/json:
          schema: {type: object, required: [policy], properties: {policy: {$ref: "#/components/schemas/JitsudoPolicy"}}}
    JitsudoPolicies:
      description: The policies of both types, disabled ones too
      content:
        application/json:
          schema:
            type: object
            required: [policies]
            properties: {policies: {type: array, items: {$ref: "#/components/schemas/JitsudoPolicy"}}}
    JitsudoDeleted:
      description: Deleted
      content:
        application/json:
          schema: {type: object}
    JitsudoReloaded:
      description: The number of enabled policies
      content:
        application/json:
          schema: {type: object, required: [policiesLoaded], properties: {policiesLoaded: {type: integer}}}
    JitsudoOk:
      description: It does
      content:
        text/plain:
          schema: {const: ok}
    JitsudoVersion:
      description: The versions
      content:
        application/json:
          schema: {type: object, properties: {version: {type: string}, api_versions: {type: array, items: {type: string}}}}
    # ONAP
    OnapNone:
      description: No policy fits; there is no body
    OnapTemplate:
      description: A TOSCA template, whose policies are at `topology_template.policies[i].<name>`
      content:
        application/json: {schema: {$ref: "#/components/schemas/OnapTemplate"}}
        application/yaml: {schema: {$ref: "#/components/schemas/OnapTemplate"}}
    OnapAccepted:
      description: The change is over. Its `state` is `SUCCESS` or `FAILURE`, and `message` gives the cause
      content:
        application/json: {schema: {type: object, required: [message, state, uri]}}
        application/yaml: {schema: {type: object, required: [message, state, uri]}}
    OnapStatus:
      description: Statuses, or one if the path names a version. One whose `state` is `FAILURE` has a `message`
      content:
        application/json: {schema: {type: [array, object], required: [policy, deploy, state]}}
        application/yaml: {schema: {type: [array, object], required: [policy, deploy, state]}}
    OnapCounts:
      description: Counts for each policy, or one if the path names a version
      content:
        application/json: {schema: {type: [array, object], required: [policy-id, success-count, failure-count]}}
        application/yaml: {schema: {type: [array, object], required: [policy-id, success-count, failure-count]}}
    OnapGroups:
      description: The one group
      content:
        application/json: {schema: {type: object, required: [groups]}}
        application/yaml: {schema: {type: object, required: [groups]}}
    OnapHealth:
      description: The report
      content:
        application/json: {schema: {type: object, required: [name, healthy, code, message]}}
        application/yaml: {schema: {type: object, required: [name, healthy, code, message]}}
    OnapApiError:
      x-errors-of: "/onap/policy/api/"
      description: 400 malformed, 401, 403, 404 not stored, 406 refused by a rule, 413 too large, 503 unavailable
      content:
        application/json: {schema: {type: object, required: [code, error]}}
        application/yaml: {schema: {type: object, required: [code, error]}}
    OnapPapError:
      x-errors-of: "/onap/policy/pap/"
      description: 400 malformed or in conflict, 401, 403, 404 not stored, 413 too large, 503 unavailable
      content:
        application/json: {schema: {type: object, required: [errorDetails]}}
        application/yaml: {schema: {type: object, required: [errorDetails]}}
    OnapData:
      description: The value
      content:
        application/json: {schema: {type: object, required: [data]}}
    OnapPdpError:
      x-errors-of: "/onap/"
      description: 400 bad request, 401 (in text), 403, 404 no such data, 429 busy, 500 passive or failed, 503 unavailable
      content:
        application/json: {schema: {type: object, required: [errorMessage, responseCode]}}
        text/plain: {schema: {type: string}}
    # The Git gate
    GitHookError:
      x-errors-of: "/git/hook/"
      description: Lines for the hook to show
      content:
        text/plain: {schema: {type: string}}
    # The GitHub gate
    GitHubError:
      x-errors-of: "/github/"
      description: The cause
      content:
        application/json: {schema: {type: object, required: [detail], properties: {detail: {type: string}}}}
  schemas:
    # /api/v1
    TokenSignIn:
      type: object
      required: [token]
      additionalProperties: false
      properties:
        token: {type: string, minLength: 1}
    CodeSignIn:
      type: object
      required: [state, code]
      additionalProperties: false
      properties:
        state: {type: string, minLength: 1}
        code: {type: string, minLength: 1}
    TokenRequest:
      type: object
      required: [name, roles]
      additionalProperties: false
      properties:
        name: {type: string, example: checkout}
        roles: {type: array, items: {type: string}, example: ["evaluate:shop"]}
        expiresIn: {type: string, example: 720h}
    ReplayRequest:
      type: object
      required: [files]
      additionalProperties: false
      properties:
        files:
          type: object
          description: The text of each file in the policy's folder, and of the lib/ modules that it uses
          additionalProperties: {type: string}
    TryRequest:
      type: object
      description: Needs either `modules` and `path`, or `query`.
      additionalProperties: false
      properties:
        modules: {type: object, additionalProperties: {type: string}}
        path: {type: string}
        query: {type: string, description: "Rego, whose solutions become the result"}
        data: {type: object}
        input: {}
        strict: {type: boolean, default: false}
        io: {type: boolean, default: false, description: "Allows functions that reach other hosts, such as http.send"}
        explain: {type: boolean, default: false, description: "Adds the value of each rule that ran, and the outside calls"}
        timing: {type: boolean, default: false, description: Adds how long compiling and evaluating took}
      examples:
        - modules: {a.rego: "package a\n\nallow if input.user == \"alice\""}
          path: a/allow
          input: {user: alice}
    SourceDefinition:
      type: object
      description: Needs one of `url`, `path` and `bundle`. No secret is ever returned.
      additionalProperties: false
      properties:
        url: {type: string}
        path: {type: string}
        bundle: {type: string, description: The URL or the path of an OPA bundle}
        policy: {type: string, description: "`group/name/version`, under which the whole source is one policy"}
        oauth2:
          type: object
          required: [tokenUrl, clientId, clientSecret]
          properties:
            tokenUrl: {type: string}
            clientId: {type: string}
            clientSecret: {type: string, writeOnly: true}
            scopes: {type: array, items: {type: string}}
        tls:
          type: object
          properties:
            ca: {type: string}
            cert: {type: string}
            key: {type: string, writeOnly: true}
        signing:
          type: object
          required: [key]
          properties:
            key: {type: string, writeOnly: true}
            algorithm: {type: string, default: RS256}
            scope: {type: string}
            excludeFiles: {type: array, items: {type: string}}
            allowUnsignedDeltas: {type: boolean, default: false}
        repository: {type: string}
        branch: {type: string}
        tag: {type: string}
        folder: {type: string}
        username: {type: string}
        token: {type: string, writeOnly: true}
        ssh:
          type: object
          required: [key, knownHosts]
          properties:
            key: {type: string, writeOnly: true}
            passphrase: {type: string, writeOnly: true}
            knownHosts: {type: string}
        webhook:
          type: object
          required: [provider]
          properties:
            provider: {type: string, enum: [github, gitlab, gitea, forgejo]}
            secret: {type: string, writeOnly: true}
            signingToken: {type: string, writeOnly: true}
        onDelete: {type: string, enum: [keep, retire], default: keep}
      examples:
        - {url: "https://git.example.com/platform/rules.git", branch: main}
    # XFSC
    AutoImport:
      type: object
      required: [policyURL, interval]
      properties:
        policyURL: {type: string, format: uri}
        interval: {type: string, examples: [1h30m]}
        authorization: {type: string, writeOnly: true, description: The Authorization header of each download}
    AutoImportUrl:
      type: object
      required: [policyURL]
      properties:
        policyURL: {type: string, format: uri}
    XfscError:
      type: object
      required: [id]
      properties:
        id: {type: string}
        kind: {type: integer}
        message: {type: string}
    Webhook:
      type: object
      required: [webhook_url, subscriber]
      properties:
        webhook_url: {type: string, format: uri, maxLength: 4096}
        subscriber: {type: string, minLength: 3, maxLength: 100}
    # OPA
    OpaError:
      type: object
      required: [code, message]
      properties:
        code: {type: string}
        message: {type: string}
        errors: {type: array, items: {type: object}}
    # OPA's agents
    AgentStatus:
      type: object
      required: [labels]
      properties:
        labels:
          type: object
          required: [id]
          properties:
            id: {type: string, minLength: 1, maxLength: 200}
        bundles: {type: object}
    # AuthZEN
    AuthzenEntity:
      type: object
      required: [type, id]
      properties:
        type: {type: string}
        id: {type: string}
        properties: {type: object}
    AuthzenRequest:
      type: object
      properties:
        subject: {$ref: "#/components/schemas/AuthzenEntity"}
        action:
          type: object
          required: [name]
          properties:
            name: {type: string}
            properties: {type: object}
        resource: {$ref: "#/components/schemas/AuthzenEntity"}
        context: {type: object}
    AuthzenDecision:
      type: object
      required: [decision]
      properties:
        decision: {type: boolean}
        context: {type: object}
    # DCM
    DcmPolicy:
      type: object
      properties:
        id: {type: string, readOnly: true}
        path: {type: string, readOnly: true}
        display_name: {type: string}
        description: {type: string}
        policy_type: {enum: [GLOBAL, USER]}
        label_selector: {type: object, additionalProperties: {type: string}}
        priority: {type: integer, minimum: 1, maximum: 1000}
        rego_code: {type: string, examples: ["package example\nmain := {}"]}
        enabled: {type: boolean}
        create_time: {type: string, format: date-time, readOnly: true}
        update_time: {type: string, format: date-time, readOnly: true}
    DcmNewPolicy:
      allOf: [{$ref: "#/components/schemas/DcmPolicy"}]
      required: [display_name, policy_type, rego_code]
    DcmServiceInstance:
      type: object
      required: [spec]
      properties:
        spec: {type: object, examples: [{service_type: vm, metadata: {labels: {env: prod}}}]}
    # jitsudo
    JitsudoType:
      enum: [POLICY_TYPE_ELIGIBILITY, POLICY_TYPE_APPROVAL]
    JitsudoPolicy:
      type: object
      properties:
        id: {type: string, readOnly: true}
        name: {type: string}
        type: {$ref: "#/components/schemas/JitsudoType"}
        rego: {type: string, examples: ["package jitsudo.eligibility\ndefault allow := false"]}
        description: {type: string}
        enabled: {type: boolean, default: false}
        createdAt: {type: string, format: date-time, readOnly: true}
        updatedAt: {type: string, format: date-time, readOnly: true}
        updatedBy: {type: string, readOnly: true}
    # ONAP
    OnapTemplate:
      type: object
      properties:
        tosca_definitions_version: {type: string, example: tosca_simple_yaml_1_1_0}
        topology_template:
          type: object
          properties:
            policies: {type: array, items: {type: object, additionalProperties: {type: object}}}
    OnapDeployment:
      type: object
      required: [policies]
      properties:
        policies:
          type: array
          minItems: 1
          items:
            type: object
            required: [policy-id]
            properties:
              policy-id: {type: string, example: net.quota}
              policy-version: {type: [string, integer, "null"], example: 1.0.0}
    OnapBatch:
      type: object
      required: [groups]
      properties:
        groups: {type: array, minItems: 1, items: {type: object, required: [name, deploymentSubgroups]}}
      example:
        groups:
          - name: opaGroup
            deploymentSubgroups: [{pdpType: opa, action: POST, policies: [{name: net.quota, version: 1.0.0}]}]
    # The Git gate
    GitDocumentKind:
      type: string
      enum: [policies, access-lists, groups, contributors, bindings]
    GitOperation:
      type: object
      required: [repository]
      additionalProperties: false
      properties:
        repository: {type: string, minLength: 1}
        action: {enum: ["git:push", "git:receive-pack", "git:fetch", "git:upload-pack"], default: "git:push"}
        protocol: {enum: [ssh, http, web, local]}
        identity: {type: object, description: "Any of user, email, key_id and scopes"}
        refs: {type: array, items: {type: object, required: [ref]}, description: A push needs at least one}
        dry_run: {type: boolean, default: false}
      examples:
        - repository: acme/api
          identity: {user: alice}
          refs: [{ref: refs/heads/main, operation: update, force_push: false}]
    GitVerdict:
      type: object
      required: [allow, violations]
      properties:
        allow: {type: boolean}
        violations:
          type: array
          items:
            type: object
            required: [code, msg, ref]
            additionalProperties: {type: string}
