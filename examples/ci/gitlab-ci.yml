# Copy into .gitlab-ci.yml. It expects the package from `make package` in tools/, your manifest in rxcheck.yaml,
# and your baseline in known.yaml.
rxcheck:
  image: debian:12
  before_script:
    - apt-get update && apt-get install -y ./tools/rxcheck_*.deb
  script:
    - rxcheck run rxcheck.yaml --baseline known.yaml --report junit.xml --report report.html
  artifacts:
    when: always
    paths: [report.html]
    reports:
      junit: junit.xml
