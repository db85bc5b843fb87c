summary: ripgrep
package: ripgrep
# It takes empty branches from 13, and a set of nothing from 14.
exec: python3 -I -c {text:../common/grep_server.py} rxcheck-prefork.so 'rg --no-config' ob
  'Empty=a(|c)b' 'EmptySet=a|[^\w\W]'
version: rg --version
flavor: ripgrep
# -o shows nothing of an empty match.
without: [EmptySpan]
features: [Match, Search, Span, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, Unicode, UnicodeCase, UnicodeWord, Property, FindAll]
reproducer: "{text:../common/grep-reproducer.txt}"
