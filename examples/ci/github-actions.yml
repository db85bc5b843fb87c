# Copy to .github/workflows/. It expects the package from `make package` in tools/, your manifest in rxcheck.yaml,
# and your baseline in known.yaml. Annotations and the step summary need no flag.
name: rxcheck
on: [push, pull_request]

jobs:
  gate:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - name: Install
        run: apt-get update && apt-get install -y ./tools/rxcheck_*.deb
      - name: Gate
        run: rxcheck run rxcheck.yaml --baseline known.yaml --report report.yaml --report report.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: rxcheck
          path: report.*
