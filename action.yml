name: fa-check
description: Check finite automata, and annotate their mistakes.

inputs:
  paths:
    description: Files and folders to check, one a line. Patterns are not expanded.
    default: .
  require:
    description: Hold every automaton to this kind (dfa, partial-dfa or nfa).
    default: ""
  deny-warnings:
    description: Whether a warning fails the step (true or false).
    default: "false"
  junit:
    description: A file to write a JUnit report to.
    default: ""
  sarif:
    description: A file to write a SARIF report to.
    default: ""
  binary:
    description: An fa-check program to use. Without one, the action builds its own and caches it.
    default: ""

# Values reach the scripts only through the environment, so the shell never reads one as code.
runs:
  using: composite
  steps:
    - id: source
      if: inputs.binary == ''
      shell: bash
      # hashFiles() sees only the workspace, and the action's checkout is outside it.
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find . \( -name .git -o -name target -o -name node_modules \) -prune -o -type f -print |
          LC_ALL=C sort | while IFS= read -r file; do
            printf '%s\n' "$file"
            cat "$file"
          done | git hash-object --stdin)
        echo "hash=$hash" >> "$GITHUB_OUTPUT"

    - id: cache
      if: inputs.binary == ''
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/fa-action
        key: fa-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}

    - id: build
      if: inputs.binary == '' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      # From the action's folder, so that the workspace's toolchain file and Cargo settings do not apply.
      run: |
        cd "$GITHUB_ACTION_PATH"
        cargo install --locked --force --path . --bin fa-check --root "$RUNNER_TEMP/fa-action"

    # Saved before the check: a job that fails saves no cache at its end.
    - if: inputs.binary == '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/fa-action
        key: ${{ steps.cache.outputs.cache-primary-key }}

    - id: check
      shell: bash
      env:
        FA_PATHS: ${{ inputs.paths }}
        FA_REQUIRE: ${{ inputs.require }}
        FA_DENY_WARNINGS: ${{ inputs.deny-warnings }}
        FA_JUNIT: ${{ inputs.junit }}
        FA_SARIF: ${{ inputs.sarif }}
        FA_BINARY: ${{ inputs.binary }}
      run: |
        program=${FA_BINARY:-$RUNNER_TEMP/fa-action/bin/fa-check}
        arguments=()
        if [[ -n $FA_REQUIRE ]]; then arguments+=("--require=$FA_REQUIRE"); fi
        case $FA_DENY_WARNINGS in
          true) arguments+=(--deny-warnings) ;;
          false) ;;
          *) echo "::error::deny-warnings must be true or false"; exit 2 ;;
        esac
        arguments+=(--)
        while IFS= read -r path; do
          if [[ -n $path ]]; then arguments+=("$path"); fi
        done <<< "${FA_PATHS//$'\r'/}"

        # The last run below gives the verdict and the messages.
        report() {
          [[ -n $2 ]] || return 0
          mkdir -p -- "$(dirname -- "$2")"
          : > "$2"
          "$program" --format "$1" "${arguments[@]}" > "$2" 2> /dev/null || true
        }
        report junit "$FA_JUNIT"
        report sarif "$FA_SARIF"
        "$program" --format github "${arguments[@]}"
