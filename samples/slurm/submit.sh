#!/usr/bin/env bash
# Analyses a study as a Slurm job array, and merges the shards when all have ended.
# Usage: submit.sh PIPELINE_FILE RESULT_FOLDER SHARDS [SBATCH_OPTION...]
# The pipeline file names the inputs; gaze must be on the PATH of the nodes. Submit again to redo what failed.
set -euo pipefail

if [ $# -lt 3 ]; then
  sed -n '2,4s/^# //p' "$0" >&2
  exit 2
fi
export GAZE_PIPELINE=$1 GAZE_RESULTS=${2%/} GAZE_SHARDS=$3
shift 3
mkdir -p "$GAZE_RESULTS-shards"

array=$(sbatch --parsable --job-name=gaze-shard --array="1-$GAZE_SHARDS" --output="$GAZE_RESULTS-shards/%a.log" "$@" <<'SHARD'
#!/usr/bin/env bash
gaze run -c "$GAZE_PIPELINE" --shard "$SLURM_ARRAY_TASK_ID/$GAZE_SHARDS" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --resume -o "$GAZE_RESULTS-shards/$SLURM_ARRAY_TASK_ID"
# Status 1 is a failed recording in a shard that is whole; the merge reports it.
[ $? -le 1 ]
SHARD
)

# The merge runs only if every shard is whole, so that it cannot pick up a shard of an earlier submission.
sbatch --job-name=gaze-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes --output="$GAZE_RESULTS-shards/merge.log" "$@" <<'MERGE'
#!/usr/bin/env bash
shards=()
for ((k = 1; k <= GAZE_SHARDS; k++)); do
  shards+=("$GAZE_RESULTS-shards/$k")
done
gaze merge "${shards[@]}" --jobs "${SLURM_CPUS_PER_TASK:-1}" -o "$GAZE_RESULTS"
MERGE
