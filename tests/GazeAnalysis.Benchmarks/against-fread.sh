#!/usr/bin/env bash
# Times the installed gaze, as a whole process, beside data.table's fread call alone, taking turns on one file.
# Usage: against-fread.sh RECORDING...
# The recordings (time_ms,x,y,pupil, in the Lund geometry) are repeated to ten million rows at 500 Hz.
# Needs gaze on the PATH, GNU time, and Rscript with data.table (Debian: time r-cran-data.table).
set -euo pipefail
rounds=${ROUNDS:-9}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

awk -F, 'FNR > 1 { rows[n++] = $2 "," $3 "," $4 }
  END { print "time_ms,x,y,pupil"; for (i = 0; i < 10000000; i++) printf "%d,%s\n", 2 * i, rows[i % n] }' "$@" > "$work/long.csv"
sync

run() {
  local name=$1
  shift
  rm -rf "$work/out"
  /usr/bin/time -a -o "$work/$name" -f '%e %M' \
    gaze run "$@" --screen 1024x768 --screen-mm 380x300 --distance-mm 670 --no-report --jobs 2 -o "$work/out" > /dev/null 2>&1
}
for ((round = 0; round < rounds; round++)); do
  Rscript -e 'library(data.table); setDTthreads(2); cat(system.time(fread(commandArgs(TRUE)))[["elapsed"]], "\n")' "$work/long.csv" >> "$work/fread"
  run velocity "$work/long.csv" --detector velocity
  run adaptive "$work/long.csv"
  run small "$1"
done

median() { cut -d' ' -f"$2" "$work/$1" | sort -g | sed -n "$(((rounds + 1) / 2))p"; }
echo "$(($(wc -c < "$work/long.csv") / 1000000)) MB, medians of $rounds rounds; fread $(median fread 1) s"
for name in velocity adaptive small; do
  awk -v name="$name" -v s="$(median "$name" 1)" -v kib="$(median "$name" 2)" -v fread="$(median fread 1)" \
    'BEGIN { printf "%-9s %.2f s  %.2f x fread  %.0f MB at peak\n", name, s, s / fread, kib * 1.024 / 1000 }'
done
