summary: ECMAScript's RegExp with the flag u
like: ecma
family: ecma
rules:
  bare-brace: refused
  bare-closer: refused
  repeated-lookahead: refused
  missing-group: refused
  named-reference: angle
  unknown-escape: refused
  unknown-digit: refused
  escaped-sign: special-or-slash
  escaped-wide: refused
  escape-c: letter
  hex-escape: two-digits
  escape-u: four-digits
  braced-u: taken
  surrogate: paired
  octal-escape: zero-alone
  property: braced
  long-category: taken
  binary-property: taken
  dash-after-class: refused
  class-ends-range: refused
  astral: character
  case: simple
  folded-property: open  # \P{Lu} is negated before it is folded
  non-boundary-in-character: open
