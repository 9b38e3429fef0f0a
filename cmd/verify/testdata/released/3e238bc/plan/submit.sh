#!/bin/sh
# binstretch plan, format 1.
# Submits the shards, and a merge that waits for them. Arguments go to sbatch, as in --partition=long --time=12:00:00.
# Submitting again resumes the shards that did not finish.
set -eu
cd "$(dirname "$0")"
mkdir -p checkpoints logs reports
shards=$(sbatch --parsable "$@" shard.sbatch)
merge=$(sbatch --parsable "$@" --dependency="afterany:${shards%%;*}" merge.sbatch)
echo "Submitted 2 shards as job ${shards%%;*} and the merge as job ${merge%%;*}, which writes verdict.txt and report.json."
