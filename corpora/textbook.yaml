# Cases from the descriptions of the matchers in impls/matchers.
format: 1
cases:
  # derivative: the derivative of (a|b)c* by a is c*, and a misprinted rule refuses b for a*b.
  - {pattern: "(a|b)c*", match: ["a", "acc", "b"], no-match: ["", "c", "ab"]}
  - {pattern: "a*b", match: ["b", "aab"], no-match: ["a"]}

  # continuation
  - {pattern: "(ab)*", match: ["", "abab"], no-match: ["aba"]}
  - {pattern: "a*|b*", match: ["aaaa"], no-match: ["aabb"]}
  - {pattern: "(a|b)*", match: ["aabb"]}

  # pike: the 13 tests that faulty-pike also passes.
  - {pattern: "Hello", op: search, match: ["Hello", "Say Hello"]}
  - {pattern: "abc*d", op: search, match: ["abd", "abcccd"]}
  - {pattern: "^$", op: search, match: [""]}
  - {pattern: "^abc$", op: search, match: ["abc"]}
  - {pattern: ".lo$", op: search, match: ["Hello"]}
  - {pattern: ".ello", op: search, match: ["Say Gello"]}
  - {pattern: "^.*$", op: search, match: ["What ever"]}
  - {pattern: "a", op: search, no-match: [""]}
  - {pattern: "ab", op: search, no-match: ["ba"]}
  - {pattern: "in$", op: search, no-match: ["going"]}
  - {pattern: "^in", op: search, no-match: ["going"]}

  # pike: the cases that faulty-pike fails.
  - {pattern: "a*", op: search, match: [""]}
  - {pattern: "ab*", op: search, match: ["a"]}
  - {pattern: "^a*a$", op: search, match: ["a"]}

  # partial-derivative: subjects that these patterns can divide in several ways.
  - {pattern: "A*((AB)*|B)", match: ["AB"]}
  - {pattern: "A*A*", match: ["AA"]}
  - {pattern: "(A|AB)(BAA|A)(AC|C)", match: ["ABAAC"]}
  - {pattern: "(a*b*)*", match: ["abaabaaabbbb"]}
