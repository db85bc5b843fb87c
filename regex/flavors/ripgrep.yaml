summary: ripgrep, which has the regex crate's syntax under its own version numbers
like: rust@1.5
family: rust
since:
  "14":
    escaped-sign: literal
    angle-name: taken
    empty-set: fails
    flag-R: open
    word-edges: taken
    boundary-types: edges
