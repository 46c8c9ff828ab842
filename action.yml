name: ctx
description: Annotates a change with likely bugs, and writes the context to review it into the job summary.
branding:
  icon: search
  color: blue

inputs:
  base:
    description: Review against the merge base with this ref. By default, the event gives the base.
    default: ""
  config-from:
    description: The trusted revision whose .repocontext.json and .repocontextignore apply.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.sha }}
  fail-on:
    description: Fail on these signals, comma-separated, or on `any`. By default, as the settings say.
    default: ""
  budget:
    description: The most tokens in the summary.
    default: ""
  paths:
    description: Review only these paths, one on each line.
    default: ""
  summary:
    description: Whether to write the job summary.
    default: "true"
  sarif-file:
    description: Also write the signals to this SARIF file.
    default: ""
  working-directory:
    description: A folder of the repository to review.
    default: .

outputs:
  markdown-file:
    description: The review as Markdown, ready to post as a comment.
    value: ${{ steps.review.outputs.markdown-file }}

runs:
  using: composite
  steps:
    - name: Build ctx
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli.cjs ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          node scripts/build.mjs --no-types
        fi

    - name: Restore the cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/ctx-cache
        key: ctx-${{ github.run_id }}-${{ github.run_attempt }}-${{ github.job }}
        restore-keys: ctx-

    - name: Review
      id: review
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables only, so a branch name or a title can never become code.
      env:
        BASE: ${{ inputs.base }}
        CONFIG_FROM: ${{ inputs.config-from }}
        FAIL_ON: ${{ inputs.fail-on }}
        BUDGET: ${{ inputs.budget }}
        PATHS: ${{ inputs.paths }}
        SUMMARY: ${{ inputs.summary }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        paths=(--)
        while read -r path; do
          if [ -n "$path" ]; then paths+=("$path"); fi
        done <<< "$PATHS"
        review() {
          node "$GITHUB_ACTION_PATH/bin/ctx.js" review --cache-dir "$RUNNER_TEMP/ctx-cache" \
            ${BASE:+"--base=$BASE"} ${CONFIG_FROM:+"--config-from=$CONFIG_FROM"} "$@" "${paths[@]}" < /dev/null
        }

        # Nothing is written into the checkout until the last review, which would take it for part of the change.
        results=$(mktemp -d "$RUNNER_TEMP/ctx.XXXXXX")
        review --format markdown --fail-on none ${BUDGET:+"--budget=$BUDGET"} -o "$results/review.md"
        echo "markdown-file=$results/review.md" >> "$GITHUB_OUTPUT"
        if [ "$SUMMARY" = true ]; then cat "$results/review.md" >> "$GITHUB_STEP_SUMMARY"; fi

        status=0
        review --format github ${FAIL_ON:+"--fail-on=$FAIL_ON"} || status=$?
        if [ -n "$SARIF_FILE" ]; then
          review --format sarif ${FAIL_ON:+"--fail-on=$FAIL_ON"} "--output=$SARIF_FILE" || status=$?
        fi
        exit "$status"

    - name: Save the cache
      if: ${{ !cancelled() && steps.review.outputs.markdown-file }}
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/ctx-cache
        key: ctx-${{ github.run_id }}-${{ github.run_attempt }}-${{ github.job }}
