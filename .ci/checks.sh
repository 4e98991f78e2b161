# What the scripts of this folder share. They set $work to a scratch folder first.
passed=0 failed=0

# Prints the totals in the form that .ci/run adds up, and exits.
finish() {
  echo "$(basename "$0"): $passed passed, $failed failed"
  exit $((failed > 0))
}

# check NAME COMMAND...: the command's output is shown only if it fails.
check() {
  local start=$SECONDS
  if (set -x && "${@:2}") >"$work/log" 2>&1; then
    passed=$((passed + 1))
    echo "ok: $1 ($((SECONDS - start)) s)"
  else
    failed=$((failed + 1))
    cat "$work/log"
    echo "FAILED: $1"
    return 1
  fi
}
