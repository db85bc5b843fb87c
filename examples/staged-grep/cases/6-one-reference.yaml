format: 1
cases:
  - {pattern: '(\w)-\1', op: search, match: ['k-k', 'j-k-k'], no-match: ['k-j', 'k-']}
  - {pattern: '^(\w+) \1$', op: search, match: ['bye bye'], no-match: ['bye by', 'by bye']}
  - {pattern: '^(a+)a\1$', op: search, match: ['aaa', 'aaaaa'], no-match: ['aa', 'aaaa']}
  - {pattern: '^(x*)y\1$', op: search, match: ['y', 'xxyxx'], no-match: ['xy']}
  - {pattern: '^(a|ab)b*\1$', op: search, match: ['abab', 'aba'], no-match: ['abb']}
