format: 1
cases:
  - {pattern: '\d', op: search, match: ['7', 'room 0'], no-match: ['', 'd', 'seven']}
  - {pattern: '\w\s\W', op: search, match: ['_ !', '9 -'], no-match: ['a b', '- -']}
  - {pattern: '\D\S', op: search, match: ['a1'], no-match: ['11', 'a ']}
  - {pattern: '\d[xy]', op: search, match: ['4y', 'x4x'], no-match: ['4z', 'y4']}
  - {pattern: '[^ab]', op: search, match: ['abc', ' '], no-match: ['', 'abba']}
