name: rxcheck
description: Unpacks the archive from `make dist`, puts rxcheck on the PATH, and fails if the matcher has a new fault
inputs:
  archive:
    description: The archive's path, which may have a *
    default: tools/rxcheck-*.tar.gz
  target:
    description: A manifest or a built-in engine. If it is empty, rxcheck is only installed.
    default: rxcheck.yaml
  baseline:
    description: The file of known faults. If it is empty, any fault fails the step.
    default: known.yaml
  flags:
    description: Further flags for `rxcheck run`, with spaces between the words
    default: --report report.yaml --report report.html
runs:
  using: composite
  steps:
    - shell: sh
      env:
        ARCHIVE: ${{ inputs.archive }}
        TARGET: ${{ inputs.target }}
        BASELINE: ${{ inputs.baseline }}
        FLAGS: ${{ inputs.flags }}
      run: |
        IFS=
        set -- $ARCHIVE
        unset IFS
        [ $# = 1 ] && [ -f "$1" ] || { echo "rxcheck: archive must name one file, not: $*" >&2; exit 2; }
        folder=$(mktemp -d "$RUNNER_TEMP/rxcheck.XXXXXX")
        tar -xzf "$1" -C "$folder" --strip-components 1
        echo "$folder" >>"$GITHUB_PATH"
        set -f
        [ -z "$TARGET" ] || "$folder/rxcheck" run "$TARGET" ${BASELINE:+--baseline "$BASELINE"} $FLAGS
