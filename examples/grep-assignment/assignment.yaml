# Write a grep clone, in any of the usual languages. `PROGRAM PATTERN FILE...` prints the lines that match.
format: 1
title: A grep clone
seed: 2018
scoring: partial
target:
  cmd: '{program} {options} {pattern} {file}'
  highlight-option: --color=always
rubric:
  # Literals, concatenation, |, * and parentheses.
  - {name: The core, points: 30, features: Search}
  - name: 'Part 1: common operators'
    points: 20
    features: [Any, Many, Opt, Rep, Set, Range, NegSet, Class, Escape]
  - {name: 'Part 2: uncommon operators', points: 10, features: [And, Not, Anchor, Boundary]}
  - name: 'Part 3: a full command line'
    points: 15
    features: [Files, ExitStatus, Invert, IgnoreCase, Count, LineNumbers, Help]
  - {name: 'Part 4: fixed strings', points: 7, features: FixedStrings}
  - {name: 'Part 5: highlighting', points: 8, features: Highlight}
  - {name: 'Part 6: faster matching', points: 10, features: Linear}
