summary: Oniguruma, with Perl's syntax, in UTF-8
package: libonig-dev
library: oniguruma
exec: rxcheck-oniguruma
flavor: onig-perl
# The server has PERL_NG's operators, but not its ways with names.
rules: {plain-beside-named: captures, repeated-name: refused}
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion]
reproducer: "{text:reproducer.txt}"
