#!/bin/sh
# Usage: parallel.sh SHARDS ARGUMENT...
# `rxcheck run ARGUMENT...` in shards under GNU parallel, merged into rxcheck-report.yaml. Give --seed or --baseline.
# For other machines, set PARALLEL='--sshloginfile hosts --workdir .'; they must share this folder.
set -eu
shards=$1
shift
folder=$(mktemp -d shards-XXXXXX)

# A shard with findings exits 1, and the merge refuses one that is missing, so its status is the one that counts.
# Patterns and templates have braces, so the shard's number goes by another name.
seq "$shards" | parallel --quote -I @SHARD@ rxcheck run "$@" \
  --jobs 1 --shard "@SHARD@/$shards" --report "$folder/@SHARD@.yaml" >/dev/null || true
rxcheck report merge "$folder"/*.yaml
