summary: .NET's Regex, with CultureInvariant. It has what Regular Expression Language says, and the rest is open.
aliases: [csharp, net]
dialect: pcre
usual-spellings: false
rules:
  bare-brace: literal
  lazy: taken
  split-repeat: open
  repeated-anchor: repeats
  non-capturing: taken
  comment: taken
  lookahead: taken
  lookbehind: any
  atomic: taken
  # Named groups are numbered after the plain ones, and (?<a-b>r) and (?<1>r) are further syntax.
  angle-name: open
  quoted-name: open
  named-reference: open
  flag-group: taken
  flag-setting: anywhere
  flag-x: outside-sets
  flag-n: taken
  other-flags: open
  empty-flags: open
  dangling-minus: open
  second-minus: open
  backreference: taken
  long-reference: open
  conditional: open  # a name that is no group's is read as a lookahead
  other-conditions: open
  escaped-sign: open  # \_ is refused
  control-letters: taken
  escaped-wide: open  # a letter is refused, and a sign is not
  escape-a: bell
  escape-e: escape
  escape-v: tab
  escape-c: open
  hex-escape: two-digits
  escape-u: four-digits
  surrogate: taken
  octal-escape: open
  escape-G: taken
  escape-A: taken
  escape-z: taken
  escape-Z: before-final-newline
  escape-b: taken
  word-edges: open  # \<n> is a reference
  quote-anchors: open
  escape-d: taken
  escape-w: taken
  property: braced
  script-name: none  # it has blocks, such as IsGreek, and no scripts
  set-escapes: taken
  backspace: taken
  dash-after-class: open
  bracket-ends-range: open  # [a-z-[aeiou]] subtracts a set
  dash-after-range: open
  class: open
  spans: first
  empty-round: open
  skipped-group: kept
  other-branch-group: kept
  lookbehind-direction: backwards
  after-empty: step
  step-unit: utf16
  dot: not-line-end
  dollar: before-final-newline
  astral: two-units
  words: unicode
  unicode-word: open
  case: two-cases
  folded-property: open
  template-sign: dollar
  template-digits: all
  template-zero: match
  template-braces: number
  template-name: braces
  template-match: taken
  template-sides: subject
  template-escape: doubled
  template-missing: text
  template-unset: empty
  split-groups: set-only
  split-after-empty: as-find-all
  split-trailing: kept
  split-empty-subject: by-matches
  invalid-utf8: surrogates
