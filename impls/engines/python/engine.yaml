summary: Python's re module
package: python3
exec: python3 -I -c {text:re_server.py}
flavor: python
features: [Match, Search, Span, Groups, Parsing, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, FindAll, Offset,
  Lookahead, Lookbehind, Backref, Atomic, Possessive, Conditional,
  Bytes, InvalidUtf8, Replace, Split]
reproducer: "{text:reproducer.txt}"
