name: envls
description: Find drift between code and its environment variables, with annotations and a job summary.
branding:
  icon: check-circle
  color: green

inputs:
  path:
    description: The folder to check.
    default: .
  fail-on:
    description: A severity, "never", or rules separated by commas.
    default: warning
  severity:
    description: The least severity to report.
    default: info
  environment:
    description: Look at one environment, such as production.
  baseline:
    description: A file of accepted findings, from "envls check --write-baseline".
  config:
    description: A file to use in place of .envls.json.
  sarif:
    description: Also write a SARIF report to this file.
  changes:
    description: >-
      With "true", a pull request is checked by its new findings alone, and the summary says what it does to the
      environment. The checkout needs "fetch-depth: 0".
    default: 'false'
  comment:
    description: With "true", as "changes", and one comment on the pull request is kept up to date with that summary.
    default: 'false'
  token:
    description: 'For the comment. It needs "pull-requests: write".'
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - name: Build envls
      shell: bash
      run: cd "$GITHUB_ACTION_PATH/../.." && npm run build
    - name: Check
      id: check
      shell: bash
      env:
        INPUT_PATH: ${{ inputs.path }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SEVERITY: ${{ inputs.severity }}
        INPUT_ENVIRONMENT: ${{ inputs.environment }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_CHANGES: ${{ inputs.changes == 'true' || inputs.comment == 'true' }}
      run: bash "$GITHUB_ACTION_PATH/check.sh"
    # A step of its own, so that no other is given the token.
    - name: Comment
      if: ${{ !cancelled() && inputs.comment == 'true' && steps.check.outputs.changes-file != '' }}
      shell: bash
      env:
        INPUT_PATH: ${{ inputs.path }}
        INPUT_ENVIRONMENT: ${{ inputs.environment }}
        INPUT_TOKEN: ${{ inputs.token }}
        CHANGES_FILE: ${{ steps.check.outputs.changes-file }}
      run: node "$GITHUB_ACTION_PATH/comment.mjs"
