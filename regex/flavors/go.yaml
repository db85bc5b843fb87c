summary: Go's regexp package
aliases: [golang]
like: re2@9
family: re2
rules:
  other-escapes: none
  after-empty: drop
  non-boundary-in-character: fails
since:
  "1.22":
    angle-name: taken
  "1.25":
    loose-property: taken
    long-category: taken
