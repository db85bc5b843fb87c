summary: C++'s std::regex
package: g++
exec: rxcheck-std-ecma
flavor: std-regex
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, CodeEscape, Newline, Multiline, FindAll, Offset,
  Lookahead, Backref,
  Bytes, Replace, Split]
reproducer: "{text:reproducer.txt}"
