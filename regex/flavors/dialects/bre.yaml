summary: POSIX's syntax with GNU's escapes, as rxcheck reads it when no flavor is named
dialect: bre
rules:
  basic-operators: taken
  stacked-repeat: repeats
  stacked-count: repeats
  lazy: taken
  repeated-anchor: repeats
  backreference: taken
  escaped-wide: literal
  escape-b: taken
  word-edges: taken
  escape-d: taken
  escape-w: taken
  dash-after-class: member
  bracket-ends-range: character
  class: posix
  collating: refused
