# As github-actions.yml, with a longer run in four shards.
name: rxcheck in shards
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}
      CASES: 100000
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/rxcheck
        with:
          target: ""
      - name: Run a shard
        # Findings, which give status 1, are for the merge to judge.
        run: >
          rxcheck run rxcheck.yaml --baseline known.yaml --cases "$CASES" --shard "$SHARD/4"
          --report "shard-$SHARD.yaml" || test $? = 1
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shard-*.yaml

  gate:
    needs: shard
    # A job that is skipped counts as passed, so this one runs even when a shard did not.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/rxcheck
        with:
          target: ""
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
      - name: Merge
        run: rxcheck report merge shard-*.yaml --report report.yaml
