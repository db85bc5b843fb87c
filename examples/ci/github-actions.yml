# Copy to .github/workflows/, and rxcheck's action.yml to .github/actions/rxcheck/. The action expects the archive
# from `make dist` in tools/, your manifest in rxcheck.yaml, and your baseline in known.yaml.
name: rxcheck
on: [push, pull_request]

jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/rxcheck
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: rxcheck
          path: report.*
