# Faults that rxcheck found in Debian 12's engines. docs/engines.md has each one's answer.
format: 1
cases:
  - {pattern: '(^a)+', op: search, match: ['aa'], note: 'glibc, BusyBox grep'}
  - {pattern: '(a*|b)b*', op: find, match: ['b'], note: 'glibc'}
  - {pattern: '((a)|b)*', op: find, match: ['ab'], note: 'glibc'}
  - {pattern: '(a$){2}', op: search, no-match: ['aa'], note: 'glibc with REG_NOSUB'}
  - {pattern: 'a(^)*', op: search, match: ['a'], note: 'TRE'}
  - {pattern: '[^aa-b]', op: search, no-match: ['b'], note: 'TRE'}
  - {pattern: '\b', op: search, no-match: [''], note: 'TRE'}
  - {pattern: 'aa(bb*)*', op: find, match: ['aaabb'], note: 'TRE'}
  - {pattern: '(aa|a)a*a', op: search, match: ['aa'], note: 'PCRE2 JIT'}
  - {pattern: '(a|^){0}a', op: search, match: ['ba'], note: 'PCRE2'}
  - {pattern: '(a|.*){0}a', op: search, match: ['ba'], note: 'PCRE2'}
  - {pattern: 'a*(ab)*', op: find, match: ['ab'], note: 'libstdc++, extended'}
  - {pattern: '(a*|b)*', op: find, match: ['b'], note: 'libstdc++, ECMAScript'}
  - {pattern: '($)+', op: match, match: [''], note: 'Boost'}
  - {pattern: '\B', op: match, match: [''], note: 'Boost'}
  - {pattern: '\b.*a', op: search, match: ['-a'], note: 'Oniguruma'}
  - {pattern: '((a)a|a)*', op: find, match: ['aaa'], note: 'Perl'}
  - {pattern: '((a))*a', op: find, match: ['a'], note: 'Java'}
  - {pattern: '(a|^){2}', op: match, match: ['a'], note: 'Boost'}
  - {pattern: '(\ba)+', op: match, no-match: ['aa'], note: 'GNU grep -x'}
  - {pattern: '$^', op: match, match: [''], note: 'ripgrep -x'}
  - {pattern: '(a*aa*)*', op: search, match: [''], note: 'mawk'}
  - {pattern: 'a|a|b', op: find, match: ['ba'], note: 'mawk'}
  - {pattern: '(^a)+', op: find, match: ['aa'], note: 'gawk, GNU grep -o'}
