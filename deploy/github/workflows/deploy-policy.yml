# Judges a deployment by .repol/deploy.yaml. GitHub calls only workflows in .github/workflows/, so copy
# this file there in your organisation's copy of Regolith. See docs/github-gate.md.
name: Deployment policy

on:
  workflow_call:
    inputs:
      environment:
        description: Where it deploys to
        type: string
        default: ""
      ref:
        description: What it deploys, in full, such as refs/heads/main. By default the run's
        type: string
        default: ""
      tests_passed:
        description: Whether the commit's tests passed
        type: boolean
        default: false
      deployments_today:
        description: Today's deployments to the environment, with this one
        type: number
        default: 0
      approvers:
        description: Who has approved, between commas
        type: string
        default: ""
      signed_off:
        description: Whether every commit is signed off
        type: boolean
        default: false
      repo_policy_b64:
        description: The YAML in Base64, in place of the repository's file
        type: string
        default: ""
      input-file:
        description: An input document in the checkout, in place of the facts above
        type: string
        default: ""
      fail-on-deny:
        description: Whether a denial fails the job
        type: boolean
        default: true
    secrets:
      regolith-token:
        description: Reads the repository that holds this workflow, if that is private
        required: false
    outputs:
      allow:
        description: true or false
        value: ${{ jobs.policy.outputs.allow }}
      violations:
        description: A JSON array of objects with a code and a msg
        value: ${{ jobs.policy.outputs.violations }}

permissions:
  contents: read
  actions: read # To list the environments.

jobs:
  policy:
    runs-on: ubuntu-latest
    outputs:
      allow: ${{ steps.check.outputs.allow }}
      violations: ${{ steps.check.outputs.violations }}
    steps:
      - name: Check out the input file
        if: inputs.input-file != ''
        uses: actions/checkout@v5
        with:
          path: change
          persist-credentials: false

      - name: Check out the rules, from a branch that the change has not edited
        uses: actions/checkout@v5
        with:
          ref: ${{ github.event.repository.default_branch }}
          path: trusted
          persist-credentials: false

      - name: Check out Regolith
        uses: actions/checkout@v5
        with:
          repository: ${{ job.workflow_repository }}
          ref: ${{ job.workflow_sha }}
          token: ${{ secrets.regolith-token || github.token }}
          path: regolith
          persist-credentials: false

      - name: Find the configuration
        shell: bash
        env:
          ENCODED: ${{ inputs.repo_policy_b64 }}
        run: |
          if [[ -n $ENCODED ]]; then
            base64 --decode <<<"$ENCODED" >deploy.yaml
          elif ! cp trusted/.repol/deploy.yaml deploy.yaml; then
            echo "::error::There is no .repol/deploy.yaml, and no repo_policy_b64."
            exit 1
          fi

      - name: Write the input
        if: inputs.input-file == ''
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
          ENVIRONMENT: ${{ inputs.environment }}
          REF: ${{ inputs.ref || github.ref }}
          TESTS_PASSED: ${{ inputs.tests_passed }}
          DEPLOYMENTS_TODAY: ${{ inputs.deployments_today }}
          APPROVERS: ${{ inputs.approvers }}
          SIGNED_OFF: ${{ inputs.signed_off }}
        run: |
          gh api --paginate "repos/$GITHUB_REPOSITORY/environments" | jq --slurp '{
            repository: env.GITHUB_REPOSITORY,
            environment: env.ENVIRONMENT,
            ref: env.REF,
            repo_environments: map(.environments[].name),
            workflow_meta: {
              approvers: (env.APPROVERS | split(",") | map(gsub("^\\s+|\\s+$"; "") | select(. != ""))),
              checks: {tests: (env.TESTS_PASSED == "true")},
              signed_off: (env.SIGNED_OFF == "true"),
              deployments_today: (env.DEPLOYMENTS_TODAY | tonumber)
            }
          }' >input.json

      - id: check
        uses: ./regolith/deploy/github/eval-policy
        with:
          package: github.deploy
          input-file: ${{ inputs.input-file != '' && format('change/{0}', inputs.input-file) || 'input.json' }}
          config-file: deploy.yaml
          policies-dir: trusted/policies
          fail-on-deny: ${{ inputs.fail-on-deny }}
