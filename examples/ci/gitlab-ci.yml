# Copy into .gitlab-ci.yml, with any image that can run your matcher. It expects the archive from `make dist` in
# tools/, your manifest in rxcheck.yaml, and your baseline in known.yaml.
rxcheck:
  before_script:
    - folder=$(mktemp -d) && tar -xzf tools/rxcheck-*.tar.gz -C "$folder" --strip-components 1
    - export PATH="$folder:$PATH"
  script:
    - rxcheck run rxcheck.yaml --baseline known.yaml --report junit.xml --report report.html
  artifacts:
    when: always
    paths: [report.html]
    reports:
      junit: junit.xml
