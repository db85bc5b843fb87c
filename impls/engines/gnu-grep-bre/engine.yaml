summary: GNU grep -G
package: grep
exec: python3 -I -c {text:../common/grep_server.py} rxcheck-prefork.so 'grep -G' ob
version: grep --version
flavor: grep
dialect: bre
# -o shows nothing of an empty match.
without: [EmptySpan, DigitShorthand]
features: [Match, Search, Span, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Unicode, UnicodeCase, UnicodeWord, FindAll, Backref]
reproducer: "{text:../common/grep-reproducer.txt}"
