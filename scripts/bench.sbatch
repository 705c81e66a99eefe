#!/bin/sh
# Runs a campaign of `uflh bench` as a Slurm job array, one shard for each task:
#
#   job=$(sbatch --parsable --array=1-8 scripts/bench.sbatch DIR SUITE [FLAG...])
#   sbatch --dependency=afterany:"${job%%;*}" --wrap 'uflh bench merge DIR/shard-* --output DIR'
#
# On some clusters --parsable prints "id;cluster", of which ${job%%;*} keeps the id.
# DIR, the suite and uflh must be on a file system that all nodes see. UFLH names
# the program where it is not on PATH. After a time-out or a lost node, submit the
# same array again: each shard makes only the runs that it lacks.
#
#SBATCH --job-name=uflh-bench
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=uflh-bench-%A-%a.log
set -eu

shards=${SLURM_ARRAY_TASK_COUNT:-0}
if [ $# -lt 2 ] || [ "${SLURM_ARRAY_TASK_MIN:-}" != 1 ] || [ "${SLURM_ARRAY_TASK_MAX:-}" != "$shards" ]; then
	echo "usage: sbatch --array=1-N bench.sbatch DIR SUITE [FLAG...]" >&2
	exit 2
fi
dir=$1
shift

# Keep to the task's own cores, also where Slurm does not confine it to them.
export GOMAXPROCS="${SLURM_CPUS_PER_TASK:-1}"
exec "${UFLH:-uflh}" bench --shard "$SLURM_ARRAY_TASK_ID/$shards" \
	--output "$dir/shard-$SLURM_ARRAY_TASK_ID-of-$shards" "$@"
