format: 1
cases:
  - {pattern: '((.)\2)-\1', op: search, match: ['aa-aa'], no-match: ['aa-bb', 'ab-ab']}
  - {pattern: '^((\w+) (\w+)), \3 \2, \1$', op: search, match: ['to be, be to, to be'], no-match: ['to be, to be, to be']}
  - {pattern: '^((.)\2)+$', op: search, match: ['aabbaa'], no-match: ['aabc', 'aab']}
