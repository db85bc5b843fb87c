# The faults that rxcheck has found in real engines. `rxcheck list faults` makes docs/faults.md from this file.
#
# A project's `targets` are its modes, and `documents` says where its rules are written. A fault has the `versions` in
# which it was seen. `report` links to a report of it, and `like` to reports that resemble it.

- project: PCRE2
  targets: [pcre2, pcre2-jit, pcre2-utf]
  tracker: https://github.com/PCRE2Project/pcre2/issues
  documents: pcre2pattern(3)
  faults:
    - {target: pcre2-jit, versions: ['10.42'], op: search, pattern: '(aa|a)a*a', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.42'], op: search, pattern: '(a|^){0}a', subject: 'ba',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.42', '10.47'], op: search, pattern: '(a|.*){0}a', subject: 'ba',
       expected: 'match', actual: 'no match'}
    - {target: pcre2-utf, versions: ['10.42'], op: match, pattern: '\P{Lo}*\D', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.42'], op: match, pattern: '(?=a)a*a', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.42'], op: find, pattern: 'a?(?>|b)a', subject: 'a',
       expected: '(0,1)', actual: 'no match'}
    - {target: pcre2, versions: ['10.42'], op: find, pattern: 'a(?R)*a', subject: 'aaaaa',
       expected: '(0,4)', actual: '(0,2)'}
    - {target: pcre2-jit, versions: ['10.42'], op: search, pattern: '(?>a*|a)a', subject: 'aaa',
       expected: 'no match', actual: 'match'}
    - {target: pcre2-jit, versions: ['10.42'], op: search, pattern: '(?>a+?)b', subject: 'aab',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.42'], op: search, pattern: '\R*.', subject: "\r",
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.47'], op: match, pattern: 'a*(?>(ba)*)a', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.47'], op: match, pattern: '(a(a|\1*))', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.47'], op: match, pattern: '(?=a)(a[Aa]|[Aa])', subject: 'a',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/PCRE2Project/pcre2/issues/444']}
    - {target: pcre2, versions: ['10.47'], op: match, pattern: '\P{Greek}*\P{Cyrillic}', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: pcre2, versions: ['10.47'], op: find, pattern: 'a(?R)b|b*', subject: 'ab',
       expected: '(0,2)', actual: '(0,0)'}
    - {target: pcre2-utf, versions: ['10.47'], op: match, flags: i, pattern: '[中a-中]', subject: '中',
       expected: 'match', actual: 'no match'}
    - {target: pcre2-utf, versions: ['10.47'], op: find-from, pattern: '(?<=(?<=a)a)', subject: 'aa',
       expected: 'from 2: (2,2)', actual: 'from 2: no match',
       report: ['https://github.com/PCRE2Project/pcre2/issues/960']}
    - {target: pcre2-jit, versions: ['10.47'], op: find, pattern: '(?<=a?\b)', subject: 'a',
       expected: '(0,0)', actual: '(1,1)',
       report: ['https://github.com/PCRE2Project/pcre2/issues/358', 'https://github.com/PCRE2Project/pcre2/issues/974']}
    - {target: pcre2-jit, versions: ['10.47'], op: search, pattern: 'ab[aa]{0,2}|b', subject: 'b',
       expected: 'match', actual: 'no match',
       report: ['https://github.com/PCRE2Project/pcre2/issues/874'],
       note: 'Fixed in 10.48.'}
    - {target: pcre2-jit, versions: ['10.42', '10.47'], op: search, pattern: 'aaaa[a\p{L}]*', subject: 'aaaa',
       expected: 'match', actual: 'no match',
       note: 'It fails on 10.42 too, so it is not issue 874.'}
    - {target: pcre2-jit, versions: ['10.47'], op: search, pattern: 'a(a*+)(?1)', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: pcre2-jit, versions: ['10.47'], op: match, pattern: '(aa|a){2,}+', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: pcre2-utf, versions: ['10.47'], op: search, pattern: '(?<=(?[[a]]))', subject: '',
       expected: 'no match', actual: 'it refuses the pattern'}
    - {target: pcre2, versions: ['10.42', '10.47'], op: prefix, flags: s, pattern: '.{2}', subject: 'a',
       expected: 'prefix', actual: 'not a prefix'}
    - {target: pcre2, versions: ['10.42', '10.47'], op: prefix, flags: m, pattern: "\n^a", subject: "\n",
       expected: 'prefix', actual: 'not a prefix'}
    - {target: pcre2-utf, versions: ['10.42', '10.47'], op: search, encoded: true, pattern: '.*a', subject: '%FFa',
       expected: 'match', actual: 'no match'}
    - {target: pcre2-utf, versions: ['10.47'], op: search, encoded: true, pattern: '(?<=[^a]a?)a',
       subject: '%F4a%80%80a', expected: 'no match', actual: 'match'}

- project: RE2
  targets: [re2, re2-posix]
  tracker: https://github.com/google/re2/issues
  documents: RE2's page Syntax
  package: libre2-dev  # the library does not know its own version
  faults:
    - {target: re2, versions: ['2022-06-01'], op: match, pattern: 'a|[aA]', subject: 'A',
       expected: 'match', actual: 'no match'}
    - {target: re2, versions: ['2022-06-01'], op: search, flags: b, encoded: true, pattern: '%FF|%FF', subject: '%FF',
       expected: 'match', actual: 'no match'}
    - {target: re2, versions: ['2025-11-05'], op: find, pattern: 'a|[kK]', subject: "\u212aa",
       expected: '(1,2)', actual: '(0,1)',
       like: ['https://github.com/google/re2/issues/467']}

- project: Go
  targets: [go]
  tracker: https://github.com/golang/go/issues
  documents: the package regexp/syntax
  faults:
    - {target: go, versions: ['1.19'], op: search, pattern: '(?i:É)a|É', subject: 'é',
       expected: 'no match', actual: 'match'}

- project: Rust's regex
  targets: [rust]
  tracker: https://github.com/rust-lang/regex/issues
  documents: the crate's section Syntax
  faults:
    - {target: rust, versions: ['1.7'], op: find-all, pattern: '\Ba', subject: 'aaa',
       expected: '(1,2) (2,3)', actual: '(1,2)'}
    - {target: rust, versions: ['1.7'], op: search, pattern: '\p{Sc}', subject: '$',
       expected: 'match', actual: 'error'}
    - {target: rust, versions: ['1.7'], op: find, pattern: '(ab)*bab', subject: 'ababbab',
       expected: '(0,7)', actual: '(1,4)'}

- project: ripgrep
  targets: [ripgrep, ripgrep-ascii]
  tracker: https://github.com/BurntSushi/ripgrep/issues
  documents: the regex crate's section Syntax
  faults:
    - {target: ripgrep, versions: ['13'], op: match, pattern: '$^', subject: '',
       expected: 'match', actual: 'no match'}
    - {target: ripgrep, versions: ['13'], op: search, pattern: '\b^', subject: 'a',
       expected: 'match', actual: 'no match',
       note: 'It shows only after an empty line.'}
    - {target: ripgrep, versions: ['13'], op: find-all, pattern: '\Ba', subject: 'aaa',
       expected: '(1,2) (2,3)', actual: '(1,2)'}
    - {target: ripgrep, versions: ['13'], op: search, pattern: '\p{Sc}', subject: '$',
       expected: 'match', actual: 'error'}
    - {target: ripgrep, versions: ['15.2'], op: find, pattern: 'a*bb|b', subject: 'aabb',
       expected: '(0,4)', actual: '(2,4)',
       report: ['https://github.com/rust-lang/regex/issues/1354'],
       note: 'Fixed in regex 1.13.1.'}
    - {target: ripgrep, versions: ['15.2'], op: match, pattern: 'a*ba[^a]*a*', subject: 'bab',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/BurntSushi/ripgrep/issues/2884']}
    - {target: ripgrep-ascii, versions: ['15.2'], op: search, pattern: '..*a(a|b)', subject: 'aac',
       expected: 'no match', actual: 'match'}

- project: Perl
  targets: [perl]
  tracker: https://github.com/Perl/perl5/issues
  documents: perlre
  faults:
    - {target: perl, versions: ['5.36'], op: find, pattern: '((a)a|a)*', subject: 'aaa',
       expected: '(0,3)(2,3)(0,1)', actual: '(0,3)(2,3)(2,3)'}
    - {target: perl, versions: ['5.36'], op: search, pattern: 'ࠀ+ࠀ', subject: 'ࠀࠁࠀࠀ',
       expected: 'match', actual: 'no match'}
    - {target: perl, versions: ['5.36'], op: find, pattern: 'a{0}', subject: 'aé',
       expected: '(0,0)', actual: '(0,1)'}
    - {target: perl, versions: ['5.36', '5.44'], op: search, flags: m, pattern: '^\ba*$', subject: 'a',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/Perl/perl5/issues/24944']}
    - {target: perl, versions: ['5.36'], op: search, pattern: '[^\S\D]*', subject: '',
       expected: 'match', actual: 'it panics'}
    - {target: perl, versions: ['5.36'], op: search, pattern: '(?=a*).', subject: 'b',
       expected: 'match', actual: 'no match'}
    - {target: perl, versions: ['5.36'], op: find, pattern: '\1*?(a)b', subject: 'aab',
       expected: '(1,3)', actual: '(0,3)'}
    - {target: perl, versions: ['5.36'], op: search, pattern: '(?x:[\N{U+a} ])', subject: ' ',
       expected: 'match', actual: 'no match'}
    - {target: perl, versions: ['5.44'], op: search, pattern: '(?=a*)a*b', subject: 'b',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/Perl/perl5/issues/9408']}
    - {target: perl, versions: ['5.44'], op: search, pattern: '[^\S\D]+a', subject: 'a',
       expected: 'no match', actual: 'match',
       like: ['https://github.com/Perl/perl5/issues/22094']}
    - {target: perl, versions: ['5.44'], op: find, pattern: '((aa){2})*', subject: 'aa',
       expected: '(0,0)(?,?)(?,?)', actual: '(0,0)(?,?)(0,2)',
       like: ['https://github.com/Perl/perl5/issues/19615']}
    - {target: perl, versions: ['5.44'], op: find, pattern: '(a*?中)*a*', subject: 'a',
       expected: '(0,1)', actual: '(0,0)',
       like: ['https://github.com/Perl/perl5/issues/8404']}
    - {target: perl, versions: ['5.44'], op: find, pattern: '(a)|(?(1)a|(?i))a', subject: 'Aa',
       expected: '(1,2)', actual: '(0,1)'}
    - {target: perl, versions: ['5.44'], op: search, pattern: 'a*b(a{1}){2}', subject: 'baa',
       expected: 'match', actual: 'no match'}
    - {target: perl, versions: ['5.44'], op: search, pattern: '(aa){0}(?1)', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: perl, versions: ['5.44'], op: find, pattern: '(a)(?R)|(?(1)a)', subject: 'a',
       expected: '(0,0)', actual: '(0,1)',
       note: 'It comes from deliberate code, so its makers may call it intended.'}
    - {target: perl, versions: ['5.44'], op: search, pattern: '\x{2028}+\x{2028}', subject: "\u2028€\u2028\u2028",
       expected: 'match', actual: 'no match'}
    - {target: perl, versions: ['5.44'], op: search, flags: i, pattern: '(a(a$))+$', subject: '�a',
       expected: 'no match', actual: 'it hangs'}
    - {target: perl, versions: ['5.44'], op: find-from, flags: i, pattern: '(?=é)', subject: 'é',
       expected: 'from 1: no match', actual: 'it hangs'}

- project: Python
  targets: [python]
  tracker: https://github.com/python/cpython/issues
  documents: the module re
  faults:
    - {target: python, versions: ['3.11'], op: search, flags: i, pattern: '[a𐐀]', subject: '𐐀',
       expected: 'match', actual: 'no match'}
    - {target: python, versions: ['3.11.2'], op: search, pattern: '(aa*a)*+a', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: python, versions: ['3.11'], op: match, pattern: '((a)|b)*+', subject: 'abb',
       expected: 'match', actual: 'it raises an error'}

- project: Ruby
  targets: [ruby]
  tracker: https://bugs.ruby-lang.org/issues
  documents: the class Regexp
  faults:
    - {target: ruby, versions: ['4.0.6'], op: search, flags: i, pattern: 'ⱥ', subject: 'Ⱥ',
       expected: 'match', actual: 'no match'}
    - {target: ruby, versions: ['4.0.6'], op: search, pattern: 'a{0,2}(^a)+', subject: "ba\na",
       expected: 'match', actual: 'it crashes'}
    - {target: ruby, versions: ['3.1.2', '4.0.6'], op: search, pattern: '(a*)\1\b', subject: '-a',
       expected: 'match', actual: 'no match'}
    - {target: ruby, versions: ['3.1.2', '4.0.6'], op: search, pattern: '(a)\1٣', subject: 'aa٣',
       expected: 'match', actual: 'no match'}

- project: V8
  targets: [node, node-u, node-v]
  tracker: https://github.com/nodejs/node/issues
  documents: ECMA-262, RegExp Objects
  faults:
    - {target: node-u, versions: ['Node 20', 'Node 26.10'], op: find, pattern: '(?!𐐨)', subject: '𐐨',
       expected: '(2,2)', actual: '(1,1)'}
    - {target: node-v, versions: ['Node 20'], op: search, pattern: '[^]{2}', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: node-u, versions: ['Node 26.10'], op: search, pattern: '[^a]$', subject: '𐐨',
       expected: 'match', actual: 'no match'}
    - {target: node-u, versions: ['Node 26.10'], op: search, pattern: '(?i:a|[b])', subject: 'B',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/nodejs/node/issues/60030']}
    - {target: node-v, versions: ['Node 26.10'], op: search, pattern: '(?i:a)[a]', subject: 'aA',
       expected: 'no match', actual: 'match'}

- project: JavaScriptCore
  targets: [jsc, jsc-u, jsc-v]
  tracker: https://bugs.webkit.org
  documents: ECMA-262, RegExp Objects
  faults:
    - {target: jsc, versions: ['2.50.6'], op: search, pattern: 'a(^)*', subject: 'ba',
       expected: 'match', actual: 'no match'}
    - {target: jsc, versions: ['2.50.6'], op: search, pattern: '((a*)+)+a', subject: 'ab',
       expected: 'match', actual: 'no match'}
    - {target: jsc, versions: ['2.50.6'], op: find, pattern: 'a|(?=(b))a', subject: 'ba',
       expected: '(1,2)(?,?)', actual: '(1,2)(0,1)'}
    - {target: jsc, versions: ['2.50.6'], op: find, pattern: '(a*){0,2}a', subject: 'ab',
       expected: '(0,1)(?,?)', actual: '(0,1)(0,0)'}
    - {target: jsc, versions: ['2.50.6'], op: search, pattern: 'a(b{2,3})*?a', subject: 'abbbba',
       expected: 'match', actual: 'no match'}
    - {target: jsc, versions: ['2.50.6'], op: find-from, flags: s, pattern: '.*a.*', subject: 'aa',
       expected: 'from 1: (1,2)', actual: 'from 1: (0,2)'}
    - {target: jsc, versions: ['2.50.6'], op: search, pattern: '(?:)\1', subject: '',
       expected: 'no match', actual: 'match'}
    - {target: jsc-u, versions: ['2.50.6'], op: find, pattern: '(a)\1a', subject: 'aaaΣ',
       expected: '(0,3)', actual: 'no match'}
    - {target: jsc-u, versions: ['2.50.6'], op: find, pattern: '(?<=.)', subject: '𐐨',
       expected: '(2,2)', actual: '(1,1)'}
    - {target: jsc-u, versions: ['2.50.6'], op: find, pattern: '(a)\1*?a', subject: 'aba',
       expected: 'no match', actual: 'it hangs'}
    - {target: jsc-v, versions: ['2.50.6'], op: search, flags: i, pattern: '\p{Lu}', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: jsc-v, versions: ['2.50.6'], op: find, pattern: '(.{2})?', subject: "𐐨\n",
       expected: '(0,0)', actual: '(0,1)'}

- project: OpenJDK
  targets: [java, java-unicode]
  tracker: https://bugs.openjdk.org
  documents: the class java.util.regex.Pattern
  faults:
    - {target: java, versions: ['17', '25'], op: find, pattern: '((a))*a', subject: 'a',
       expected: '(0,1)(?,?)(?,?)', actual: '(0,1)(?,?)(0,1)'}
    - {target: java-unicode, versions: ['17'], op: match, flags: i, pattern: '[ρ-ς]', subject: 'σ',
       expected: 'match', actual: 'no match'}
    - {target: java, versions: ['17'], op: search, pattern: '(?>(a))*\1', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: java, versions: ['17'], op: search, pattern: '(?<=\p{L})', subject: '𐐨',
       expected: 'match', actual: 'no match'}
    - {target: java, versions: ['17'], op: search, pattern: '[\da&&]', subject: 'a',
       expected: 'any answer, or a refusal', actual: 'it throws a null pointer exception'}
    - {target: java, versions: ['25'], op: match, pattern: '(?=(a))|\1', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: java, versions: ['25'], op: match, pattern: '(a|^){2}', subject: 'a',
       expected: 'match', actual: 'no match',
       note: 'It comes from deliberate code, so its makers may call it intended.'}
    - {target: java-unicode, versions: ['25'], op: match, flags: i, pattern: '[K-M]', subject: "\u212a",
       expected: 'match', actual: 'no match',
       report: ['https://github.com/eaftan/safere/issues/452'],
       like: ['https://bugs.openjdk.org/browse/JDK-8360459'],
       note: 'JDK-8360459 is its converse.'}
    - {target: java, versions: ['25'], op: search, pattern: '(?<=\x{1f600})', subject: '😀',
       expected: 'match', actual: 'no match'}

- project: .NET
  targets: [dotnet, dotnet-compiled, dotnet-nonbacktracking]
  tracker: https://github.com/dotnet/runtime/issues
  documents: Regular Expression Language
  faults:
    - {target: dotnet, versions: ['10.0.12'], op: search, pattern: ',*,\B', subject: ',,a',
       expected: 'match', actual: 'no match'}
    - {target: dotnet, versions: ['10.0.12'], op: search, pattern: '(?>a*)*a', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: dotnet, versions: ['10.0.12'], op: find, pattern: 'a(a*)+?a', subject: 'aa',
       expected: '(0,2)', actual: '(1,2)'}
    - {target: dotnet, versions: ['10.0.12'], op: search, pattern: '(?!(a*)+?a)', subject: 'a',
       expected: 'match', actual: 'it throws an exception'}
    - {target: dotnet, versions: ['10.0.12'], op: search, pattern: '[\--a]', subject: 'A',
       expected: 'match', actual: 'no match'}
    - {target: dotnet-nonbacktracking, versions: ['10.0.12'], op: find, pattern: 'a?b', subject: 'acbb',
       expected: '(2,3)', actual: '(3,4)'}
    - {target: dotnet-nonbacktracking, versions: ['10.0.12'], op: find, pattern: '(a*|b)b', subject: 'bb',
       expected: '(0,1)', actual: '(0,2)'}

- project: ICU
  targets: [icu]
  tracker: https://unicode-org.atlassian.net
  documents: the ICU User Guide, Regular Expressions
  faults:
    - {target: icu, versions: ['78.3'], op: search, pattern: '(?=(a))\1b', subject: 'ab',
       expected: 'match', actual: 'no match'}
    - {target: icu, versions: ['78.3'], op: match, pattern: '𐀀(?<=𐀀)', subject: '𐀀',
       expected: 'match', actual: 'no match'}
    - {target: icu, versions: ['78.3'], op: match, pattern: '(a*)*?', subject: 'b',
       expected: 'no match', actual: 'it hangs'}
    - {target: icu, versions: ['78.3'], op: search, flags: m, pattern: '^\B', subject: "a\r\n",
       expected: 'as for ^\B|7', actual: 'no match, and match'}

- project: Oniguruma
  targets: [oniguruma, oniguruma-ascii]
  tracker: https://github.com/kkos/oniguruma/issues
  documents: doc/RE
  note: >-
    Its README says that the project ended on 2025-04-24.
  faults:
    - {target: oniguruma, versions: ['6.9.8', '6.9.10'], op: search, pattern: '\b.*a', subject: '-a',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/kkos/oniguruma/issues/41']}
    - {target: oniguruma, versions: ['6.9.8'], op: search, flags: s, pattern: '$.*', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: oniguruma, versions: ['6.9.8', '6.9.10'], op: search, flags: i, pattern: '(Ⱥ)\1', subject: 'ⱥȺ',
       expected: 'match', actual: 'no match'}
    - {target: oniguruma, versions: ['6.9.8', '6.9.10'], op: search, pattern: '(a)(?(1)a)b', subject: 'aab',
       expected: 'match', actual: 'no match'}
    - {target: oniguruma, versions: ['6.9.8'], op: find, pattern: '\R*', subject: "\n",
       expected: '(0,1)', actual: '(0,0)'}
    - {target: oniguruma, versions: ['6.9.10'], op: find, pattern: '(a*){2}a', subject: 'a',
       expected: '(0,1)(0,0)', actual: '(0,1)(1,0)'}
    - {target: oniguruma, versions: ['6.9.10'], op: search, pattern: '(a*){1}+a', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: oniguruma, versions: ['6.9.10'], op: search, pattern: '(a|^){2}b', subject: 'ab',
       expected: 'match', actual: 'no match'}
    - {target: oniguruma, versions: ['6.9.10'], op: search, pattern: '(?1)a(a*)b', subject: 'ab',
       expected: 'match', actual: 'no match'}
    - {target: oniguruma, versions: ['6.9.10'], op: search, pattern: '(?:aa){1}*', subject: '',
       expected: 'match', actual: 'no match'}

- project: Boost.Regex
  targets: [boost]
  tracker: https://github.com/boostorg/regex/issues
  documents: Perl Regular Expression Syntax
  faults:
    - {target: boost, versions: ['1.74'], op: match, pattern: '($)+', subject: '',
       expected: 'match', actual: 'no match'}
    - {target: boost, versions: ['1.74', '1.91'], op: match, pattern: '(a|^){2}', subject: 'a',
       expected: 'match', actual: 'no match',
       note: 'It comes from deliberate code, so its makers may call it intended.'}
    - {target: boost, versions: ['1.74'], op: match, pattern: '\B', subject: '',
       expected: 'match', actual: 'no match'}
    - {target: boost, versions: ['1.74', '1.91'], op: search, pattern: 'a{2,4}?ab', subject: 'aaaaaab',
       expected: 'match', actual: 'no match'}
    - {target: boost, versions: ['1.74'], op: match, flags: i, pattern: '(?-i:a*)+a', subject: 'A',
       expected: 'match', actual: 'no match'}
    - {target: boost, versions: ['1.74'], op: search, pattern: '(?>(a))*\1', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: boost, versions: ['1.74'], op: match, pattern: '(a(?1)?b)', subject: 'aababb',
       expected: 'no match', actual: 'match'}
    - {target: boost, versions: ['1.74'], op: search, pattern: 'a++(?#)a', subject: '',
       expected: 'no match', actual: 'it hangs'}
    - {target: boost, versions: ['1.91'], op: match, pattern: '[\D\S]', subject: '0',
       expected: 'match', actual: 'no match',
       report: ['https://github.com/boostorg/regex/issues/241']}
    - {target: boost, versions: ['1.91'], op: match, pattern: '(?=(a))|\1', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: boost, versions: ['1.91'], op: match, flags: i, pattern: '(?-i:a*){1}a', subject: 'A',
       expected: 'match', actual: 'no match'}
    - {target: boost, versions: ['1.91'], op: match, flags: m, pattern: '($)(?1)', subject: '',
       expected: 'match', actual: 'it refuses the pattern',
       like: ['https://github.com/boostorg/regex/issues/87']}
    - {target: boost, versions: ['1.91'], op: match, pattern: '(a|a(?1))', subject: 'aaa',
       expected: 'match', actual: 'no match',
       like: ['https://github.com/boostorg/regex/issues/178']}

- project: libstdc++
  targets: [std-ecma, std-extended]
  tracker: https://gcc.gnu.org/bugzilla
  documents: 'the C++ standard, [re.grammar]'
  faults:
    - {target: std-extended, versions: ['12.2', '16.2'], op: find, pattern: 'a*(ab)*', subject: 'ab',
       expected: '(0,2)', actual: '(0,1)'}
    - {target: std-ecma, versions: ['12.2', '16.2'], op: find, pattern: '(a*|b)*', subject: 'b',
       expected: '(0,1)', actual: '(0,0)'}
    - {target: std-ecma, versions: ['12.2', '16.2'], op: match, pattern: 'a(?=^)', subject: 'a',
       expected: 'no match', actual: 'match',
       like: ['https://gcc.gnu.org/bugzilla/show_bug.cgi?id=124004']}
    - {target: std-ecma, versions: ['12.2'], op: search, pattern: '\ca', subject: "\u0001",
       expected: 'match', actual: 'no match'}
    - {target: std-ecma, versions: ['16.2'], op: match, pattern: '(\1)', subject: '',
       expected: 'match', actual: 'it refuses the pattern',
       note: 'It comes from deliberate code, so its makers may call it intended.'}
    - {target: std-ecma, versions: ['12.2'], op: match, pattern: 'a*', subject: 'a',
       expected: 'match', actual: 'it crashes',
       note: 'The subject is repeated some tens of thousands of times, and the stack overflows.'}

- project: libc++
  targets: [std-ecma, std-extended]
  tracker: https://github.com/llvm/llvm-project/issues
  documents: 'the C++ standard, [re.grammar]'
  note: >-
    The server was compiled with `clang++ -stdlib=libc++`. It also lets `^` match where a search starts inside the
    subject, on which its maintainers disagree (issue 74838).
  faults:
    - {target: std-ecma, versions: ['22.1'], op: search, pattern: '\B', subject: 'a',
       expected: 'no match', actual: 'match',
       report: ['https://github.com/llvm/llvm-project/issues/135009']}
    - {target: std-ecma, versions: ['22.1'], op: match, pattern: 'a(?=\b)', subject: 'a',
       expected: 'match', actual: 'no match',
       report: ['https://github.com/llvm/llvm-project/issues/194176']}
    - {target: std-ecma, versions: ['22.1'], op: find, pattern: '(a*)*', subject: '',
       expected: '(0,0)(?,?)', actual: '(0,0)(0,0)',
       report: ['https://github.com/llvm/llvm-project/issues/133314']}
    - {target: std-ecma, versions: ['22.1'], op: find-all, pattern: '\b', subject: 'a',
       expected: '(0,0) (1,1)', actual: '(0,0)',
       like: ['https://github.com/llvm/llvm-project/issues/64475']}
    - {target: std-ecma, versions: ['22.1'], op: match, pattern: '[\D\S]', subject: '0',
       expected: 'match', actual: 'no match'}
    - {target: std-ecma, versions: ['22.1'], op: match, pattern: '(\1)', subject: '',
       expected: 'match', actual: 'no match'}
    - {target: std-ecma, versions: ['22.1'], op: match, flags: m, pattern: '\n^', subject: "\n",
       expected: 'match', actual: 'no match'}

- project: glibc
  targets: [glibc, glibc-ascii, glibc-bre, glibc-nosub]
  tracker: https://sourceware.org/bugzilla
  documents: POSIX.1, Regular Expressions
  faults:
    - {target: glibc, versions: ['2.36'], op: search, pattern: '(^a)+', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: glibc, versions: ['2.36'], op: find, pattern: '(a*|b)b*', subject: 'b',
       expected: '(0,1)(0,1)', actual: '(0,1)(0,0)'}
    - {target: glibc, versions: ['2.36'], op: find, pattern: '((a)|b)*', subject: 'ab',
       expected: '(0,2)(1,2)(?,?)', actual: '(0,2)(1,2)(0,1)'}
    - {target: glibc-nosub, versions: ['2.36'], op: search, pattern: '(a$){2}', subject: 'aa',
       expected: 'no match', actual: 'match'}
    - {target: glibc, versions: ['2.36'], op: find, flags: i, pattern: '\>', subject: 'ſ',
       expected: '(2,2)', actual: '(1,1)'}
    - {target: glibc, versions: ['2.36'], op: search, pattern: '(a){0,2}\1', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: glibc, versions: ['2.36'], op: search, pattern: '(a*)(\1\1)*', subject: '',
       expected: 'match', actual: 'it crashes'}
    - {target: glibc, versions: ['2.36'], op: search, flags: i, pattern: '\a', subject: 'a',
       expected: 'match', actual: 'no match'}

- project: TRE
  targets: [tre, tre-bre]
  tracker: https://github.com/laurikari/tre/issues
  documents: POSIX.1, Regular Expressions
  faults:
    - {target: tre, versions: ['0.8.0'], op: search, pattern: 'a(^)*', subject: 'a',
       expected: 'match', actual: 'no match'}
    - {target: tre, versions: ['0.8.0'], op: search, pattern: '[^aa-b]', subject: 'b',
       expected: 'no match', actual: 'match'}
    - {target: tre, versions: ['0.8.0'], op: search, pattern: '\b', subject: '',
       expected: 'no match', actual: 'match'}
    - {target: tre, versions: ['0.8.0'], op: find, pattern: 'aa(bb*)*', subject: 'aaabb',
       expected: '(0,2)', actual: '(1,5)'}
    - {target: tre-bre, versions: ['0.8.0'], op: search, pattern: '\(a*\)\1b', subject: 'ab',
       expected: 'match', actual: 'no match'}
    - {target: tre-bre, versions: ['0.8.0'], op: search, pattern: '*', subject: '',
       expected: 'no match', actual: 'match'}

- project: PostgreSQL
  targets: [postgres]
  tracker: https://www.postgresql.org/list/pgsql-bugs
  documents: Pattern Matching, in its manual
  faults:
    - {target: postgres, versions: ['15.18'], op: search, pattern: '(a|$)\1', subject: 'ab',
       expected: 'match', actual: 'no match'}
    - {target: postgres, versions: ['15.18'], op: search, pattern: '(a|(a))\2', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: postgres, versions: ['15.18'], op: search, pattern: '(a)*\1*', subject: '',
       expected: 'match', actual: 'no match'}

- project: GNU grep
  targets: [gnu-grep, gnu-grep-bre]
  tracker: https://debbugs.gnu.org
  documents: its manual, Regular Expressions
  note: >-
    Its manual lists back-references as a known class of bug.
  faults:
    - {target: gnu-grep, versions: ['3.8', '3.12'], op: match, pattern: '(\ba)+', subject: 'aa',
       expected: 'no match', actual: 'match'}
    - {target: gnu-grep, versions: ['3.8'], op: find, pattern: '(^a)+', subject: 'aa',
       expected: '(0,1)', actual: 'no match'}
    - {target: gnu-grep, versions: ['3.8', '3.12'], op: search, pattern: '(a){0,2}\1', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: gnu-grep, versions: ['3.12'], op: match, pattern: '(^a){2,}', subject: 'a',
       expected: 'no match', actual: 'match'}
    - {target: gnu-grep, versions: ['3.12'], op: match, pattern: '((a*)*)\1', subject: '',
       expected: 'match', actual: 'no match'}

- project: GNU sed
  targets: [gnu-sed]
  tracker: https://debbugs.gnu.org
  documents: its manual, Regular Expressions
  faults:
    - {target: gnu-sed, versions: ['4.10'], op: find-all, pattern: 'a*', subject: 'é',
       expected: 'before and after it', actual: 'also between its two bytes'}
    - {target: gnu-sed, versions: ['4.10'], op: search, pattern: '\(a*\)\(\1\1\)*', subject: '',
       expected: 'match', actual: 'it crashes',
       like: ['https://www.cve.org/CVERecord?id=CVE-2019-9192']}
    - {target: gnu-sed, versions: ['4.10'], op: search, pattern: '\(\(^\|a\)*\)*', subject: 'a',
       expected: 'match', actual: 'it hangs'}

- project: gawk
  targets: [gawk]
  tracker: https://lists.gnu.org/archive/html/bug-gawk
  documents: its manual, Regular Expressions
  faults:
    - {target: gawk, versions: ['5.2'], op: find, pattern: '(^a)+', subject: 'aa',
       expected: '(0,1)', actual: 'no match'}
    - {target: gawk, versions: ['5.2'], op: find, pattern: '$', subject: 'é',
       expected: '(1,1)', actual: '(2,2)'}
    - {target: gawk, versions: ['5.4.1'], op: search, pattern: '\<a', subject: 'béa',
       expected: 'no match', actual: 'match'}

- project: mawk
  targets: [mawk]
  tracker: https://github.com/ThomasDickey/original-mawk/issues
  documents: mawk(1)
  faults:
    - {target: mawk, versions: ['1.3.4'], op: search, pattern: '(a*aa*)*', subject: '',
       expected: 'match', actual: 'no match'}
    - {target: mawk, versions: ['1.3.4'], op: find, pattern: 'a|a|b', subject: 'ba',
       expected: '(0,1)', actual: '(1,2)'}

- project: BusyBox
  targets: [busybox-grep, busybox-awk]
  tracker: https://bugs.busybox.net
  documents: POSIX.1, Regular Expressions
  faults:
    - {target: busybox-grep, versions: ['1.35'], op: search, pattern: '(^a)+', subject: 'aa',
       expected: 'match', actual: 'no match'}
    - {target: busybox-awk, versions: ['1.35'], op: search, pattern: '(^a)+', subject: 'aa',
       expected: 'match', actual: 'no match'}
