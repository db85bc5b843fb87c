summary: Go's regexp package
package: golang-go
exec: rxcheck-go
flavor: go
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, Property, FindAll,
  InvalidUtf8, Replace, Split]
reproducer: "{text:reproducer.txt}"
