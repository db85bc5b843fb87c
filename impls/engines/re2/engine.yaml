summary: RE2
package: libre2-dev
library: re2
exec: rxcheck-re2
flavor: re2
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, Property, FindAll, Offset,
  Bytes, InvalidUtf8, Replace]
reproducer: "{text:reproducer.txt}"
