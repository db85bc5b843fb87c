summary: Ruby's Regexp
like: onig
family: onig
rules:
  repeated-anchor: repeats
  repeated-anchor-branch: repeats
  repeated-lookahead: repeats
  repeated-lookbehind: repeats
  lookbehind: branches
  split-repeat: open  # later versions remove a comment before they read the pattern
  verbs: none
  other-flags: adu
  braced-hex: none
  braced-u: taken
  malformed-code: refused
  reversed-count: refused
  surrogate: refused
  escape-o: none
  escape-N: none
  words: ascii
  boundary-words: unicode
  template-sign: backslash
  template-zero: match
  template-name: k
  template-match: taken
  template-sides: subject
  template-escape: doubled
  template-missing: empty
  template-unset: empty
  split-groups: set-only
  split-after-empty: drop
  split-at-edges: end
  split-trailing: dropped
  split-empty-subject: no-piece
