# A grep in eight stages; README.md is the text for students. `./mygrep -E PATTERN` reads one line, and exits 0 if it
# has a match and 1 if not.
format: 1
title: A grep in stages
seed: 8
target:
  build: if [ -e Makefile ]; then make; fi; chmod +x mygrep
  cmd: ./mygrep -E {pattern}
  verdict: exit
  # To grade before the last stage, take its features out of the rubric, and add its parts here. The script `check`
  # has both for each stage.
  without: [EmptySet, BareAlt]
rubric:
  # 1. Literals; also the * of stage 4, and all of stage 5.
  Search: 30
  # 2. Classes.
  Shorthand: 6
  Set: 6
  NegSet: 6
  # 3. Anchors.
  Anchor: 10
  # 4. Repeats.
  Many: 6
  Opt: 6
  Any: 6
  # 6 to 8. Back-references.
  Backref: 24
