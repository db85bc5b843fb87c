# A grep in eight stages; README.md is the text for students. The program, in any of the usual languages, is given
# `-E PATTERN` and one line. It exits 0 if the line has a match, and 1 if not.
format: 1
title: A grep in stages
seed: 8
scoring: partial
target:
  cmd: '{program} -E {pattern}'
  verdict: exit
  # To grade before stage 5, also list Alt and Parens here. Before stage 4, add Star. Before stage 7 add
  # SeveralBackrefs, and before stage 8 NestedBackref. Then remove the later items.
  without: [EmptySet, BareAlt]
rubric:
  - {name: 'Stage 1: literals', points: 10, features: Search, examples: cases/1-literals.yaml}
  - {name: 'Stage 2: classes', points: 15, features: [Set, NegSet, Shorthand], examples: cases/2-classes.yaml}
  - {name: 'Stage 3: anchors', points: 10, features: Anchor, examples: cases/3-anchors.yaml}
  - {name: 'Stage 4: repeats', points: 20, features: [Any, Many, Opt, Star], examples: cases/4-repeats.yaml}
  - {name: 'Stage 5: alternation', points: 15, features: [Parens, Alt], examples: cases/5-alternation.yaml}
  - {name: 'Stage 6: one reference', points: 12, features: Backref, examples: cases/6-one-reference.yaml}
  - {name: 'Stage 7: several references', points: 10, features: SeveralBackrefs, examples: cases/7-several-references.yaml}
  - {name: 'Stage 8: nested references', points: 8, features: NestedBackref, examples: cases/8-nested-references.yaml}
# The regex libraries of C and C++, Python, JavaScript, Java, Go, Rust and Haskell. A match is listed for review.
forbid:
  - '#\s*include\s*<(regex|pcre|re2|boost/regex)'
  - '(^|[;:])\s*(import\s+(\w+,\s*)*|from\s+)(re|regex)\b'
  - '\bRegExp\s*\('
  - 'java\.util\.regex|\.matches\(\s*pattern'
  - '"regexp(/syntax)?"'
  - '\b(fancy_)?regex::'
  - 'Text\.Regex'
