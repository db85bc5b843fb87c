format: 1
cases:
  - {pattern: 'bo+o', op: search, match: ['boo', 'boooo'], no-match: ['bo', 'b']}
  - {pattern: '^colou?r$', op: search, match: ['color', 'colour'], no-match: ['colouur']}
  - {pattern: '^a.*z$', op: search, match: ['az', 'a z z'], no-match: ['a', 'aza']}
  - {pattern: '^\d*\d\d$', op: search, match: ['12', '1234'], no-match: ['1', '12a']}
  - {pattern: 'x*', op: search, match: ['', 'y']}
