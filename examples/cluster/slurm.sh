#!/bin/sh
# Usage: slurm.sh SHARDS ARGUMENT...
# `rxcheck run ARGUMENT...` as a Slurm job array, merged into rxcheck-report.yaml. Give --seed or --baseline.
# The nodes must share this folder. sbatch takes the partition and such from SBATCH_PARTITION and its kin.
set -eu
shards=$1
shift
folder=$(mktemp -d shards-XXXXXX)

# A shard with findings exits 1, and the merge refuses one that is missing, so its status is the one that counts.
sbatch --wait --job-name rxcheck --array "1-$shards" --output "$folder/%a.log" /dev/stdin "$folder" "$@" <<'END' || true
#!/bin/sh
folder=$1
shift
exec rxcheck run "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --report "$folder/$SLURM_ARRAY_TASK_ID.yaml"
END
rxcheck report merge "$folder"/*.yaml
