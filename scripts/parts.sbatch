#!/bin/sh
# Solves the parts of a split as a Slurm job array, one part for each task:
#
#   uflh parts split FILE --count 64 --output DIR
#   job=$(sbatch --parsable --array=1-64 scripts/parts.sbatch DIR [FLAG...])
#   sbatch --dependency=afterany:"${job%%;*}" --wrap 'uflh parts merge DIR --output best.json'
#
# On some clusters --parsable prints "id;cluster", of which ${job%%;*} keeps the id.
# DIR and uflh must be on a file system that all nodes see. UFLH names the program where
# it is not on PATH. A task that is cancelled, requeued or out of time saves its part.
# Submit the parts that the merge lists as missing again: each goes on from there.
#
#SBATCH --job-name=uflh-parts
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=uflh-parts-%A-%a.log
set -eu

if [ $# -lt 1 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
	echo "usage: sbatch --array=1-N parts.sbatch DIR [FLAG...]" >&2
	exit 2
fi

# Keep to the task's own cores, also where Slurm does not confine it to them.
export GOMAXPROCS="${SLURM_CPUS_PER_TASK:-1}"
exec "${UFLH:-uflh}" parts solve --part "$SLURM_ARRAY_TASK_ID" "$@"
