# Write a grep clone. `make` must leave a program hgrep, and `./hgrep PATTERN FILE...` prints the lines that match.
format: 1
title: A grep clone
seed: 2018
target:
  build: make
  cmd: ./hgrep {options} {pattern} {file}
  highlight-option: --color=always
rubric:
  # The core: literals, concatenation, |, * and parentheses.
  Search: 40
  # 1. Common operators.
  Any: 1
  Many: 1
  Opt: 1
  Rep: 2
  Set: 1
  Range: 1
  NegSet: 1
  Class: 1
  Escape: 1
  # 2. Uncommon operators.
  And: 3
  Not: 3
  Anchor: 2
  Boundary: 2
  # 3. A full command line.
  Files: 1
  ExitStatus: 1
  Invert: 2
  IgnoreCase: 2
  Count: 1
  LineNumbers: 1
  Help: 2
  # 4. Fixed strings.
  FixedStrings: 10
  # 5. Highlighting.
  Highlight: 10
  # 6. Faster matching.
  Linear: 10
