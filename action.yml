name: ctx
description: Annotates a change with likely bugs, and writes the context to review it into the job summary.
branding:
  icon: search
  color: blue

inputs:
  base:
    description: Review against the merge base with this ref. By default, the event gives the base.
    default: ""
  head:
    description: The commit to review. It must be in the clone, and need not be checked out.
    default: HEAD
  config-from:
    description: The trusted revision whose .repocontext.json, .repocontextignore and guidelines apply.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.sha }}
  fail-on:
    description: Fail on these signals, comma-separated, or on `any`. By default, as the settings say.
    default: ""
  budget:
    description: The most tokens in the summary. By default, as the settings say, but no more than a comment holds.
    default: ""
  paths:
    description: Review only these paths, one on each line.
    default: ""
  with:
    description: Other checkouts to find callers in, one folder on each line.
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
    - name: Identify the build
      id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        node scripts/build-key.mjs >> "$GITHUB_OUTPUT"

    - name: Restore the build
      if: ${{ steps.source.outputs.built != 'true' }}
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.source.outputs.paths }}
        key: ${{ steps.source.outputs.key }}

    - name: Build ctx
      id: build
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli.cjs ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          node scripts/build.mjs --no-types
          echo "fresh=true" >> "$GITHUB_OUTPUT"
        fi

    - name: Save the build
      if: ${{ steps.build.outputs.fresh }}
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.source.outputs.paths }}
        key: ${{ steps.source.outputs.key }}

    - name: Restore the cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/ctx-cache
        key: ctx-${{ github.run_id }}-${{ github.run_attempt }}-${{ github.job }}-${{ strategy.job-index }}
        restore-keys: ctx-

    - name: Review
      id: review
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables only, so a branch name or a title can never become code.
      env:
        BASE: ${{ inputs.base }}
        HEAD: ${{ inputs.head }}
        CONFIG_FROM: ${{ inputs.config-from }}
        FAIL_ON: ${{ inputs.fail-on }}
        BUDGET: ${{ inputs.budget }}
        PATHS: ${{ inputs.paths }}
        WITH: ${{ inputs.with }}
        SUMMARY: ${{ inputs.summary }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        scope=()
        while read -r folder; do
          if [ -n "$folder" ]; then scope+=("--with=$folder"); fi
        done <<< "$WITH"
        scope+=(--)
        while read -r path; do
          if [ -n "$path" ]; then scope+=("$path"); fi
        done <<< "$PATHS"
        if [ -n "$SARIF_FILE" ]; then mkdir -p -- "$(dirname -- "$SARIF_FILE")"; fi
        markdown="$(mktemp -d "$RUNNER_TEMP/ctx.XXXXXX")/review.md"

        # With --head, nothing that an earlier step left in the workspace is part of the change.
        status=0
        node "$GITHUB_ACTION_PATH/bin/ctx.js" review "--head=${HEAD:-HEAD}" --cache-dir "$RUNNER_TEMP/ctx-cache" \
          ${BASE:+"--base=$BASE"} ${CONFIG_FROM:+"--config-from=$CONFIG_FROM"} ${FAIL_ON:+"--fail-on=$FAIL_ON"} \
          --format markdown ${BUDGET:+"--budget=$BUDGET"} -o "$markdown" \
          --also github=- ${SARIF_FILE:+"--also=sarif=$SARIF_FILE"} "${scope[@]}" < /dev/null || status=$?

        if [ -f "$markdown" ]; then
          echo "markdown-file=$markdown" >> "$GITHUB_OUTPUT"
          if [ "$SUMMARY" = true ]; then cat "$markdown" >> "$GITHUB_STEP_SUMMARY"; fi
        fi
        exit "$status"

    - name: Save the cache
      if: ${{ !cancelled() && steps.review.outputs.markdown-file }}
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/ctx-cache
        key: ctx-${{ github.run_id }}-${{ github.run_attempt }}-${{ github.job }}-${{ strategy.job-index }}
