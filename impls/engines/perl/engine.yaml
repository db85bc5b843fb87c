summary: Perl
package: perl
exec: perl -e {text:server.pl}
flavor: perl
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion,
  Bytes, InvalidUtf8, Replace, Split]
reproducer: "{text:reproducer.txt}"
