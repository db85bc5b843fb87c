summary: Go's regexp package
aliases: [golang]
like: re2@9
family: re2
rules:
  other-escapes: none
  after-empty: drop
  non-boundary-in-character: fails
  template-sign: dollar
  template-digits: word
  template-braces: number
  template-name: braces-or-bare
  template-missing: empty
  split-groups: none
  split-after-empty: as-find-all
  split-at-edges: neither
  split-trailing: kept
  split-empty-subject: one-piece
  invalid-utf8: replaced
since:
  "1.22":
    angle-name: taken
  "1.25":
    loose-property: taken
    long-category: taken
