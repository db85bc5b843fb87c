summary: Boost.Regex, with Perl's syntax
package: libboost-regex-dev
library: Boost::regex
exec: rxcheck-boost
flavor: boost
features: [Match, Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, Backref, Atomic, Possessive, Conditional, Recursion,
  Bytes, Replace, Split, Prefix]
reproducer: "{text:reproducer.txt}"
