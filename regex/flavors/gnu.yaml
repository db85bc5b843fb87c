summary: regcomp() of the GNU C library
aliases: [glibc]
dialect: ere
rules:
  bare-parenthesis: literal
  open-minimum: any
  stacked-repeat: repeats
  stacked-count: repeats
  repeated-anchor: detached
  basic-operators: taken
  basic-stacked-repeat: refused
  backreference: taken
  reference-order: same-branch
  unknown-escape: literal
  unknown-digit: literal
  escaped-wide: literal
  escape-b: taken
  word-edges: taken
  quote-anchors: taken
  escape-w: taken
  dash-after-range: refused
  wide-range: open  # it depends on the locale
  class: posix
  collating: character
  empty-round: open
  basic-stale-reference: open
  after-empty: open
  anchor-at-newline: holds
  words: unicode
  unicode-word: open
  unicode-space: open
  wide-classes: unicode
  case: two-cases
  folded-range: open
  folded-class: open
  non-boundary-in-character: open
