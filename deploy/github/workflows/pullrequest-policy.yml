# Judges a pull request by .repol/pullrequest.yaml. GitHub calls only workflows in .github/workflows/, so copy
# this file there in your organisation's copy of Regolith. See docs/github-gate.md.
name: Pull request policy

on:
  workflow_call:
    inputs:
      head-ref:
        description: The branch to be merged. By default the event's
        type: string
        default: ""
      base-ref:
        description: The branch that it is merged into. By default the event's
        type: string
        default: ""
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
          ref: ${{ inputs.base-ref || github.event.pull_request.base.ref || github.event.repository.default_branch }}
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
            base64 --decode <<<"$ENCODED" >pullrequest.yaml
          elif ! cp trusted/.repol/pullrequest.yaml pullrequest.yaml; then
            echo "::error::There is no .repol/pullrequest.yaml, and no repo_policy_b64."
            exit 1
          fi

      - name: Write the input
        if: inputs.input-file == ''
        shell: bash
        env:
          HEAD_REF: ${{ inputs.head-ref || github.event.pull_request.head.ref }}
          BASE_REF: ${{ inputs.base-ref || github.event.pull_request.base.ref }}
          AUTHOR: ${{ github.event.pull_request.user.login }}
          APPROVERS: ${{ inputs.approvers }}
          SIGNED_OFF: ${{ inputs.signed_off }}
        run: |
          if [[ -z $HEAD_REF || -z $BASE_REF ]]; then
            echo "::error::The event has no pull request, so head-ref and base-ref are needed."
            exit 1
          fi
          jq --null-input '{
            repository: env.GITHUB_REPOSITORY,
            head_ref: env.HEAD_REF,
            base_ref: env.BASE_REF,
            workflow_meta: {
              author: env.AUTHOR,
              approvers: (env.APPROVERS | split(",") | map(gsub("^\\s+|\\s+$"; "") | select(. != ""))),
              signed_off: (env.SIGNED_OFF == "true")
            }
          }' >input.json

      - id: check
        uses: ./regolith/deploy/github/eval-policy
        with:
          package: github.pullrequest
          input-file: ${{ inputs.input-file != '' && format('change/{0}', inputs.input-file) || 'input.json' }}
          config-file: pullrequest.yaml
          policies-dir: trusted/policies
          fail-on-deny: ${{ inputs.fail-on-deny }}
