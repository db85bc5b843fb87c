format: 1
cases:
  - {pattern: '(up|on)s', op: search, match: ['ups', 'tons'], no-match: ['upon', 's']}
  - {pattern: '^(t|to)+p', op: search, match: ['top', 'ttotp'], no-match: ['p', 'toop']}
  - {pattern: '^(a(b|c)|d)*$', op: search, match: ['', 'abdac'], no-match: ['ad', 'a']}
  - {pattern: '^(a*)*b', op: search, match: ['b', 'aab'], no-match: ['aaa']}
