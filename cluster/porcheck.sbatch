#!/usr/bin/env bash
# Runs one shard in each task of a Slurm job array:
#   sbatch --array=1-64 porcheck.sbatch 64 results --scheme v1 --automaton b3 --states 13 --ops 3
#   porcheck merge results
# Submit it again to resume. PORCHECK names the executable if it is not on the path.
#SBATCH --job-name=porcheck
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -u

shards=$1 folder=$2
shift 2
report=$("${PORCHECK:-porcheck}" check "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$folder" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" --json)
echo "$report"
# A shard alone never exits 0, so tell Slurm whether it finished.
[[ $report == *'"finished": true'* ]]
