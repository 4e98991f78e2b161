#!/usr/bin/env bash
# The measurements of docs/recordings.md. Build in Release first, or set STAP to another command.
#   recordings.sh scaling            CPU time against range cells, and peak memory against CPIs
#   recordings.sh mountaintop FILE   every algorithm on t38pre01v1_cpi_6.mat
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

scaling() {
  local base cells cpis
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
}

# Runs the algorithms $2 on the file $1 into the folder $3, with the channels $4 and $5 training cells.
detect() {
  stap detect "$1" --setup mountaintop --out "$work/$3" --threads "${THREADS:-1}" --set maps=false \
    --set "algorithms=$2" --set "recording.channels=$4" --set "scenario.training=$5" >&2
}

# A column for each folder. A margin is the peak within four cells of cell 147 over the strongest other cell.
# A star marks a detection in cell 147 or 148.
margins() {
  local folder files=()
  for folder; do files+=("$work/$folder"/{profile,detections}.csv); done
  awk -F, '
    FNR == 1 { run += (NF == 6); next }
    NF == 7 { if ($3 == 147 || $3 == 148) star[$1, run] = " ★"; next }
    !($1 in seen) { seen[$1]; order[++count] = $1 }
    { part = ($3 >= 143 && $3 <= 151); if (!(($1, run, part) in peak) || $6 > peak[$1, run, part]) peak[$1, run, part] = $6 }
    END {
      for (i = 1; i <= count; i++) {
        name = order[i]; printf "| `%s` |", name
        for (r = 1; r <= run; r++)
          if ((name, r, 1) in peak) printf " %.1f%s |", peak[name, r, 1] - peak[name, r, 0], star[name, r]; else printf " skipped |"
        print ""
      }
    }' "${files[@]}"
}

mountaintop() {
  local all='[matched, smi, lsmi, dpca, adpca, mdt, jdl, pc, iname-ka, vs-pc, fd-sa-stap, rtska, prior-only, ridge-sbl]'
  local options='[{ type: ridge-sbl, label: calibrate, calibrate: true }, { type: ridge-sbl, label: protect-target, protect-target: true },
    { type: ridge-sbl, label: both, calibrate: true, protect-target: true }]'
  local coprime='[1,3,4,5,7,10]' training
  detect "$1" "$options" options "$coprime" 6
  for training in 6 10 40; do detect "$1" "$all" "coprime-$training" "$coprime" "$training"; done
  for training in 6 10 40; do detect "$1" "$all" "full-$training" '[]' "$training"; done
  echo '| Algorithm | 14 elements: 6 cells | 10 | 40 | Coprime 6: 6 cells | 10 | 40 |'
  echo '|---|---|---|---|---|---|---|'
  margins {full,coprime}-{6,10,40}
  printf '\n| Option of ridge-sbl | Coprime 6: 6 cells |\n|---|---|\n'
  margins options
}

case "${1:-scaling}" in
  scaling) scaling ;;
  mountaintop) mountaintop "${2:?Name the file t38pre01v1_cpi_6.mat.}" ;;
  *) echo "usage: $0 [scaling | mountaintop FILE]" >&2; exit 2 ;;
esac
