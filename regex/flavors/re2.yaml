summary: RE2. Its version is the year of the release, or the number of its shared library.
dialect: pcre
rules:
  bare-brace: literal
  padded-count: none
  count-above-1000: refused
  repeated-anchor: repeats
  repeat-after-flags: previous
  lazy: taken
  non-capturing: taken
  control-letters: taken
  escape-b: taken
  escape-d: taken
  escape-w: taken
  set-escapes: taken
  python-name: taken
  digit-first-name: taken
  repeated-name: taken
  flag-group: taken
  flag-setting: anywhere
  flag-U: ungreedy
  empty-flags: taken
  escape-a: bell
  escape-v: tab
  hex-escape: two-digits
  braced-hex: taken
  surrogate: taken
  octal-escape: two-digits
  escape-A: taken
  escape-z: taken
  other-escapes: C
  quoting: outside-sets
  property: braced-or-letter
  negated-property: taken
  dash-after-class: member
  bracket-ends-range: character
  class: perl
  class-end: anywhere
  spans: first
  skipped-group: kept
  other-branch-group: kept
  dot: not-line-end
  empty-round: open
  after-empty: step-or-drop
  ascii-space: without-vt
  wide-classes: ascii
  case: simple
  non-boundary-in-character: open
  template-sign: backslash
  template-zero: match
  template-escape: doubled
  template-unset: empty
  replace-after-empty: drop
  invalid-utf8: mostly-unmatched
  byte-case: latin-1
since:
  "11":
    angle-name: open
  "2010":
    angle-name: none
  "2023":
    angle-name: open
  "2024":
    angle-name: taken
