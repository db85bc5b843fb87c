summary: ECMAScript's RegExp without the flag u, as in its Annex B
aliases: [javascript, js, ecmascript]
dialect: ecma
modes:
  ecma-u: [Unicode, Property]
  std-regex: [Class]
rules:
  bare-brace: literal
  repeated-lookbehind: refused
  lazy: taken
  non-capturing: taken
  control-letters: taken
  escape-b: taken
  escape-d: taken
  escape-w: taken
  set-escapes: taken
  lookahead: taken
  lookbehind: any
  angle-name: taken
  name-characters: with-dollar
  repeated-name: open  # new in 2025, and an engine's version does not name its edition
  flag-group: open  # the same
  repeated-name-in-branch: refused
  dangling-minus: taken
  repeated-flag: refused
  backreference: taken
  long-reference: all-groups
  missing-group: octal
  named-reference: angle-if-named
  forward-name: taken
  unknown-escape: literal
  unknown-digit: literal
  escaped-wide: literal
  escape-v: tab
  escape-c: letter-or-text
  hex-escape: two-digits-or-text
  escape-u: four-digits-or-text
  surrogate: taken
  octal-escape: below-256
  script-name: prefixed
  backspace: taken
  leading-bracket: closes
  dash-after-class: pair
  class-ends-range: literal
  spans: ecma
  empty-round: fails
  unset-reference: empty
  lookbehind-direction: backwards
  after-empty: step
  line-ends: with-separators
  dot: not-line-end
  astral: two-units
  ascii-space: with-wide
  case: upper
  template-sign: dollar
  template-digits: two-if-group
  template-zero: text
  template-braces: text
  template-name: angle
  template-match: taken
  template-sides: subject
  template-escape: doubled
  template-missing: text
  template-unset: empty
  split-groups: all
  split-after-empty: drop
  split-at-edges: neither
  split-trailing: kept
  split-empty-subject: no-piece-if-matched
  invalid-utf8: surrogates
