summary: Oniguruma, with Perl's syntax, in ASCII
package: libonig-dev
exec: rxcheck-oniguruma ascii
flavor: onig-perl
# The server has PERL_NG's operators, but not its ways with names.
rules: {plain-beside-named: captures, repeated-name: refused, property: open}
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion,
  Bytes]
reproducer: "{text:../oniguruma/reproducer.txt}"
