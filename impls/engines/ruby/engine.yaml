summary: Ruby's Regexp
package: ruby
exec: ruby -W0 -e {text:server.rb}
flavor: ruby
# Its anchors always go by lines, so it has no flag for that.
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, CodeEscape, InlineFlags, TextAnchor, Newline, DotAll, Unicode, UnicodeCase, Property, Offset,
  Lookahead, Lookbehind, Backref, Atomic, Possessive, Conditional, Recursion,
  Bytes, Replace, Split]
reproducer: "{text:reproducer.txt}"
