#!/bin/sh
#SBATCH --job-name=verify
#SBATCH --array=1-2
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=logs/shard-%a.log
# binstretch plan, format 1. One shard; a task that is requeued resumes from its checkpoint.
set -u
shard=$SLURM_ARRAY_TASK_ID
# Slurm's SIGTERM reaches verify too, which then saves and reports. The script waits for that.
trap : TERM
verify check --algorithm=three-bin --size=12..13 \
  --workers="${SLURM_CPUS_PER_TASK:-1}" --shard="$shard/2" --checkpoint="checkpoints/$shard" --json \
  >"reports/$shard.draft"
status=$?
# 1 and 3 come with a report, and the verdict is the merge's to give.
case $status in
0 | 1 | 3) mv "reports/$shard.draft" "reports/$shard.json" ;;
*) exit "$status" ;;
esac
