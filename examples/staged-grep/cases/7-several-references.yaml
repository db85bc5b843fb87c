format: 1
cases:
  - {pattern: '(.)(.)\2\1', op: search, match: ['noon', 'an abba'], no-match: ['nono']}
  - {pattern: '^(\d+)=(\w+), \2=\1$', op: search, match: ['12=ab, ab=12'], no-match: ['12=ab, 12=ab']}
  - {pattern: '^(.+)\1\1$', op: search, match: ['hahaha'], no-match: ['haha']}
