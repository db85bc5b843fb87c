summary: Perl, for a pattern that is built at run time
dialect: pcre
rules:
  bare-brace: literal
  brace-after-escape: open
  padded-count: refused
  reversed-count: fails
  leading-count: literal
  possessive: taken
  split-repeat: joined
  repeated-anchor: repeats
  lazy: taken
  non-capturing: taken
  control-letters: taken
  escape-b: taken
  escape-d: taken
  escape-w: taken
  set-escapes: taken
  comment: taken
  lookahead: taken
  lookbehind: one-length
  atomic: taken
  branch-reset: taken
  verbs: taken
  other-groups: code
  angle-name: taken
  python-name: taken
  quoted-name: taken
  repeated-name: taken
  flag-group: taken
  flag-setting: anywhere
  flag-x: outside-sets
  flag-n: taken
  flag-u: words
  other-flags: acdglop
  flag-reset: taken
  empty-flags: taken
  dangling-minus: taken
  backreference: taken
  long-reference: groups-so-far
  named-reference: braced
  forward-name: taken
  python-reference: taken
  escape-g: reference
  call: taken
  conditional: quoted-name
  other-conditions: taken
  missing-condition: unset
  unknown-escape: literal
  unknown-digit: literal
  escaped-wide: literal
  escape-a: bell
  escape-e: escape
  escape-v: space
  escape-h: space
  escape-c: printable
  hex-escape: up-to-two
  braced-hex: taken
  malformed-code: open
  surrogate: taken
  escape-o: braced
  octal-escape: any
  escape-N: not-newline
  braced-N: name
  escape-R: atomic
  escape-K: taken
  escape-G: leading  # perlre supports it fully only at the start
  escape-A: taken
  escape-z: taken
  escape-Z: before-final-newline
  boundary-types: any-brace
  other-escapes: CX
  property: braced-or-letter
  negated-property: taken
  loose-property: taken
  long-category: taken
  script-name: either
  binary-property: taken
  class-as-property: taken
  backspace: taken
  dash-after-class: literal
  class-ends-range: literal
  class: perl
  class-end: open
  collating: refused
  spans: first
  empty-round: ends-at-minimum
  skipped-group: open  # pcre2compat(3)
  other-branch-group: kept
  dot: not-line-end
  negative-look-group: leaks
  dollar: before-final-newline
  line-start-at-end: fails
  words: unicode
  case: full
  folded-property: open
  script-extensions: taken
  extended-set: taken
since:
  "5.26":
    flag-xx: taken
  "5.28":
    worded-groups: taken
  "5.30":
    brace-after-escape: refused
    lookbehind: bounded
  "5.34":
    open-minimum: with-maximum
    spaces-in-count: anywhere
  "5.38":
    other-branch-group: open  # perl5380delta
