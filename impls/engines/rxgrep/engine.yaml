summary: the model solution of the grep assignment
cmd: rxgrep --boolean -- {pattern} {file}
strict: true
without: [DigitShorthand]
features: [Search, Linear, Files, ExitStatus, Invert, Count, LineNumbers, FixedStrings, Highlight, Help, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand, And, Not, Backref]
