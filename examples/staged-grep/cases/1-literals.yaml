format: 1
cases:
  - {pattern: 'ox', op: search, match: ['ox', 'boxes', 'a fox'], no-match: ['', 'o', 'xo', 'o x', 'OX']}
  - {pattern: 'aab', op: search, match: ['aaab', 'abaab'], no-match: ['aaa', 'abab']}
  - {pattern: 'a b', op: search, match: ['a b'], no-match: ['ab', 'a  b']}
