summary: PCRE2 without UCP
aliases: [pcre]
dialect: pcre
modes:
  pcre2-ucp: [UnicodeWord]
rules:
  bare-brace: literal
  possessive: taken
  split-repeat: joined
  lazy: taken
  non-capturing: taken
  control-letters: taken
  escape-b: taken
  escape-d: taken
  escape-w: taken
  set-escapes: taken
  comment: taken
  lookahead: taken
  lookbehind: branches
  atomic: taken
  branch-reset: taken
  verbs: taken
  other-groups: callouts
  angle-name: taken
  python-name: taken
  quoted-name: taken
  flag-group: taken
  flag-setting: anywhere
  flag-x: outside-sets
  flag-n: taken
  flag-U: ungreedy
  other-flags: J
  flag-reset: taken
  empty-flags: taken
  dangling-minus: taken
  backreference: taken
  long-reference: groups-so-far
  named-reference: braced
  forward-name: taken
  python-reference: taken
  escape-g: both
  call: taken
  conditional: any-name
  other-conditions: taken
  unknown-digit: literal
  escaped-wide: literal
  escape-a: bell
  escape-e: escape
  escape-v: space
  escape-h: space-and-180e
  escape-c: printable
  hex-escape: up-to-two
  braced-hex: taken
  escape-o: braced
  octal-escape: any
  escape-N: not-newline
  braced-N: code
  escape-R: atomic
  escape-K: taken
  escape-G: taken
  escape-A: taken
  escape-z: taken
  escape-Z: before-final-newline
  other-escapes: CX
  quoting: everywhere
  bare-E: ignored
  property: braced-or-letter
  negated-property: taken
  backspace: taken
  reference-in-set: g
  class: perl
  class-end: before-bracket
  bare-class: refused
  collating: refused
  spans: first
  skipped-group: kept
  other-branch-group: kept
  dot: not-line-end
  empty-round: ends-unbounded
  after-empty: open  # the caller has the loop
  dollar: before-final-newline
  line-start-at-end: fails
  unicode-word: alphanumeric
  unicode-space: with-180e
  punct-class: with-symbols
  case: simple
  folded-property: unchanged
  flag-xx: taken
  template-sign: dollar
  template-digits: all
  template-zero: match
  template-braces: number
  template-name: braces-or-bare
  template-escape: doubled
  replace-after-empty: retry
  prefix: maybe
  invalid-utf8: unmatched  # with PCRE2_MATCH_INVALID_UTF
since:
  "10.33":
    worded-groups: taken
  "10.40":
    loose-property: taken
    script-name: either
    binary-property: taken
    script-extensions: taken
  "10.43":
    open-minimum: with-maximum
    spaces-in-count: anywhere
    lookbehind: bounded
    other-flags: Jar
    unicode-word: with-marks
  "10.45":
    hex-escape: one-or-two
    folded-property: open
    extended-set: taken
    reference-in-set: g-and-k
  "10.46":
    call: with-groups
