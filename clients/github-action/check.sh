#!/usr/bin/env bash
# Inputs come as variables and stay single arguments, so none of them is ever read as shell.
set -euo pipefail

envls() {
  node "$GITHUB_ACTION_PATH/../../dist/envls.cjs" "$1" \
    ${INPUT_ENVIRONMENT:+"--env=$INPUT_ENVIRONMENT"} \
    ${INPUT_CONFIG:+"--config=$INPUT_CONFIG"} \
    "${@:2}"
}

check() {
  envls check "--severity=$INPUT_SEVERITY" ${INPUT_BASELINE:+"--baseline=$INPUT_BASELINE"} "$@" -- "$INPUT_PATH"
}

base=
# GitHub sets GITHUB_BASE_REF for a pull request only.
if [ "${INPUT_CHANGES:-}" = true ] && [ -n "${GITHUB_BASE_REF:-}" ]; then
  base=origin/$GITHUB_BASE_REF
  changes=$(mktemp "$RUNNER_TEMP/envls-changes.XXXXXX")
  envls changes --format=markdown "--dir=$INPUT_PATH" -- "$base" >"$changes"
  cat "$changes" >>"$GITHUB_STEP_SUMMARY"
  echo "changes-file=$changes" >>"$GITHUB_OUTPUT"
else
  check --format=markdown --fail-on=never >>"$GITHUB_STEP_SUMMARY"
fi
# Code scanning takes a finding that a report leaves out for mended, so this report is always whole.
if [ -n "$INPUT_SARIF" ]; then check --format=sarif --fail-on=never "--output=$INPUT_SARIF"; fi
check --format=github "--fail-on=$INPUT_FAIL_ON" ${base:+"--since=$base"}
