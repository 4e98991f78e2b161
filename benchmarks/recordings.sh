#!/usr/bin/env bash
# A detection's CPU time against range cells, and its peak memory against CPIs. Build in Release first, or set STAP.
set -euo pipefail
export LC_ALL=C

root=$(cd "$(dirname "$0")/.." && pwd)
stap() { ${STAP:-dotnet "$root/src/Stap.Cli/bin/Release/net10.0/stap.dll"} "$@"; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Prints the CPU seconds and the peak megabytes of a detection in a simulated cube of CELLS and CPIS.
cost() {
  stap simulate --out "$work/cube" --overwrite --set "cells=$1" --set "scenario.cpis.count=$2" >/dev/null 2>&1
  export -f stap
  root=$root /usr/bin/time -o "$work/time" -f '%U %S %M' bash -c 'stap "$@"' - detect "$work/cube/cube.npz" \
    --setup "$work/cube/setup.yaml" --set 'algorithms=[lsmi]' --threads 1 --out "$work/out" --overwrite >/dev/null 2>&1
  awk '{ printf "%.1f %.0f\n", $1 + $2, $3 / 1024 }' "$work/time"
}

base=$(cost 2000 1)
cells=$(cost 20000 1)
cpis=$(cost 2000 10)
echo "$base $cells $cpis" | awk '{
  print "| Cells | CPIs | CPU time (s) | Peak memory (MB) |\n|---|---|---|---|"
  printf "| 2,000 | 1 | %s | %s |\n| 20,000 | 1 | %s | %s |\n| 2,000 | 10 | %s | %s |\n\n", $1, $2, $3, $4, $5, $6
  printf "Ten times the cells: %.1f times the time (at most 12).\n", $3 / $1
  printf "Ten times the CPIs: %.2f times the memory (at most 1.5).\n", $6 / $2
  exit ($3 / $1 > 12 || $6 / $2 > 1.5)
}'
