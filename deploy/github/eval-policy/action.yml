name: Regolith policy check
description: Judges a pull request or a deployment by the repository's .repol/ file, with no server.

inputs:
  package:
    description: github.pullrequest or github.deploy
    required: true
  input-file:
    description: The input document, as JSON
    required: true
  config-file:
    description: The YAML file. By default the input's repo_policy, or else the checkout's .repol/ file
    default: ""
  policies-dir:
    description: A tree of policies, of which those in gates/pullrequest/ or gates/deploy/ can add violations
    default: policies
  fail-on-deny:
    description: Whether a denial fails the step
    default: "true"

outputs:
  allow:
    description: true or false
    value: ${{ steps.check.outputs.allow }}
  violations:
    description: A JSON array of objects with a code and a msg
    value: ${{ steps.check.outputs.violations }}

runs:
  using: composite
  steps:
    # GitHub fetches an action's whole repository, so a runner without regolith builds the version that the caller pinned.
    - id: find
      shell: bash
      run: |
        if ! command -v regolith >/dev/null; then
          root=$(cd "$GITHUB_ACTION_PATH/../../.." && pwd)
          echo "root=$root" >>"$GITHUB_OUTPUT"
          echo "key=$(cat "$root/pom.xml" "$root/wasm/opa-version" | git hash-object --stdin)" >>"$GITHUB_OUTPUT"
        fi

    - if: steps.find.outputs.root != ''
      uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: "25"

    - if: steps.find.outputs.root != ''
      uses: actions/cache@v4
      with:
        path: |
          ~/.m2/repository
          ~/.cache/regolith
        key: regolith-${{ runner.os }}-${{ runner.arch }}-${{ steps.find.outputs.key }}

    - if: steps.find.outputs.root != ''
      shell: bash
      env:
        ROOT: ${{ steps.find.outputs.root }}
      run: |
        mkdir -p "$RUNNER_TEMP/regolith"
        archive=$("$ROOT/scripts/package")
        tar -xzf "$archive" -C "$RUNNER_TEMP/regolith" --strip-components 1
        echo "$RUNNER_TEMP/regolith/bin" >>"$GITHUB_PATH"

    # Inputs reach the shell as variables, never as part of the script.
    - id: check
      shell: bash
      env:
        PACKAGE: ${{ inputs.package }}
        INPUT_FILE: ${{ inputs.input-file }}
        CONFIG_FILE: ${{ inputs.config-file }}
        POLICIES_DIR: ${{ inputs.policies-dir }}
        FAIL_ON_DENY: ${{ inputs.fail-on-deny }}
      run: |
        check=${PACKAGE##*[./]}
        options=("--input=$INPUT_FILE" "--fail-on-deny=$FAIL_ON_DENY")
        [[ -z $CONFIG_FILE ]] || options+=("--config=$CONFIG_FILE")
        shopt -s nullglob
        for policy in "$POLICIES_DIR/gates/$check"/*/; do
          options+=("--policy=$policy")
        done
        regolith github check "$check" "${options[@]}"
