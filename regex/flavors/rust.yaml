summary: Rust's regex crate
dialect: pcre
rules:
  spaces-in-count: beside-numbers
  stacked-repeat: repeats
  stacked-count: repeats
  repeated-anchor: repeats
  lazy: taken
  non-capturing: taken
  control-letters: taken
  escape-b: taken
  escape-d: taken
  escape-w: taken
  set-escapes: taken
  python-name: taken
  name-characters: with-brackets
  flag-group: taken
  flag-setting: anywhere
  flag-x: everywhere
  flag-U: ungreedy
  flag-u: words
  repeated-flag: refused
  escaped-sign: special-or-operator
  escape-a: bell
  escape-v: tab
  hex-escape: two-digits
  braced-hex: taken
  escape-u: four-digits
  braced-u: taken
  escape-U: eight-digits
  escape-A: taken
  escape-z: taken
  property: braced-or-letter
  loose-property: taken
  long-category: taken
  script-name: either
  binary-property: taken
  leading-dash: literal
  bracket-ends-range: character
  empty-set: open
  class: perl
  unknown-class: text
  class-end: after-name
  set-operations: all
  spans: first
  skipped-group: kept
  other-branch-group: kept
  dot: not-line-end
  empty-round: open
  after-empty: drop
  words: unicode
  wide-classes: ascii
  case: simple
since:
  "1.8":
    escaped-sign: literal
    angle-name: taken
    word-edges: open
  "1.9":
    empty-set: fails
    flag-R: taken
  "1.10":
    word-edges: taken
    boundary-types: edges
