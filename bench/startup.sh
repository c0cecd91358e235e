#!/usr/bin/env bash
# Times the example in each method's help, whole process, with and without the archive of classes. Prints medians of alternating runs.
set -euo pipefail
cd "$(dirname "$0")/.."
runs=${1:-11}
./kinscore --version > /dev/null
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT=%2R

measure() { { time eval "$2" > /dev/null 2> "$work/errors"; } 2>> "$work/$1" || { cat "$work/errors" >&2 && exit 1; }; }
median() { sort -n "$work/$1" | sed -n "$(((runs + 1) / 2))p" && rm "$work/$1"; }

measure first "KINSCORE_CACHE='$work/cache' ./kinscore --version"
echo "The first run, which makes the archive: $(cat "$work/first") s"
echo "seconds without_archive command"
for command in --version check proband population kin-cohort correlation marker risk; do
  line="kinscore $command"
  [ "$command" = --version ] || line=$(./kinscore "$command" --help | sed -n '/^Example:/,$p' | tail -n +2 | tr -s '\n ' ' ')
  for _ in $(seq "$runs"); do
    measure with "./${line# }"
    measure without "KINSCORE_CACHE= ./${line# }"
  done
  echo "$(median with) $(median without) ${line# }"
done
