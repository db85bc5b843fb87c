summary: BusyBox grep -E
package: busybox
# It has what its C library has, so it is asked.
exec: python3 -I -c {text:../common/grep_server.py} rxcheck-prefork.so 'busybox grep -E' o
  'Empty=a(|c)b' 'Boundary=\bab' 'NonBoundary=a\Bb' 'WordEdge=\<ab' 'Shorthand=\w\S' 'Backref=a(c*)\1b'
version: busybox
# -o shows nothing of an empty match. With no offset, the matched text has to be looked for.
without: [EmptySpan, AssertedSpan, DigitShorthand]
flavor: posix
features: [Match, Search, Span, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand, Backref]
reproducer: "{text:../common/grep-reproducer.txt}"
