summary: GNU grep
like: gnu
family: gnu
rules:
  bare-brace: literal-unless-digits
  # Its manual leaves these unspecified, and its two matchers differ on them.
  leading-repeat: open
  leading-count: open
  repeated-anchor: open
  unknown-escape: open
  basic-leading-count: literal
  basic-stacked-repeat: repeats
  bare-class: refused
