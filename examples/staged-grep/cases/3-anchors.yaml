format: 1
cases:
  - {pattern: '^on', op: search, match: ['on', 'onion'], no-match: ['upon', ' on']}
  - {pattern: 'on$', op: search, match: ['upon', 'onion'], no-match: ['once', 'on ']}
  - {pattern: '^on$', op: search, match: ['on'], no-match: ['onion', 'onon']}
  - {pattern: '^$', op: search, match: [''], no-match: [' ']}
