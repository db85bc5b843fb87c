summary: Python's re module, on text
dialect: pcre
rules:
  bare-brace: literal
  open-minimum: any
  lazy: taken
  non-capturing: taken
  control-letters: taken
  escape-b: taken
  escape-d: taken
  escape-w: taken
  set-escapes: taken
  comment: with-escapes
  lookahead: taken
  lookbehind: one-length
  python-name: taken
  flag-group: taken
  flag-setting: open
  flag-x: outside-sets
  flag-u: words
  flag-a: taken
  other-flags: t
  repeated-flag: unless-opposed
  backreference: taken
  long-reference: two-digits
  reference-order: ended
  python-reference: taken
  conditional: bare-name
  escaped-wide: literal
  escape-a: bell
  escape-v: tab
  hex-escape: two-digits
  escape-u: four-digits
  escape-U: eight-digits
  surrogate: taken
  octal-escape: three-digits
  braced-N: name
  escape-A: taken
  escape-Z: end
  backspace: taken
  spans: first
  skipped-group: kept
  other-branch-group: kept
  dot: not-line-end
  possessive-rounds: each
  after-empty: open  # it changed in 3.7
  dollar: before-final-newline
  non-boundary-in-empty: fails
  words: unicode
  unicode-word: alphanumeric
  unicode-space: with-separators
  case: with-dotless
  template-sign: backslash
  template-digits: up-to-two
  template-name: g
  template-escape: doubled
  split-groups: all
  split-trailing: kept
  invalid-utf8: surrogates
since:
  "3.11":
    possessive: taken
    atomic: taken
    flag-setting: leading
    after-empty: retry
    template-unset: empty
    split-after-empty: as-find-all
    split-empty-subject: by-matches
  "3.13":
    other-flags: none
  "3.14":
    escape-z: taken
    non-boundary-in-empty: holds
