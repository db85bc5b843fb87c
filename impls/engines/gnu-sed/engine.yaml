summary: GNU sed
package: sed
exec: python3 -I -c {text:../common/grep_server.py} rxcheck-prefork.so sed sed
version: sed --version
flavor: gnu
# It reads escapes such as \t and \x41 itself, even in brackets, and refuses [:alpha:] as a likely slip.
rules: {unknown-escape: open, control-letters: open, set-escapes: open, bare-class: open}
dialect: bre
# In brackets, it reads \n as a line feed.
without: [DigitShorthand, BracketBackslash]
features: [Search, Span, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, WordEdge, Shorthand,
  Unicode, UnicodeCase, UnicodeWord, FindAll, Backref]
reproducer: >-
  d=$(printf '\1'); printf '%s\n' {subjects} | LC_ALL=C.UTF-8 sed "s$d"{pattern}"$d<&>$d"{i}I{/i}{all}g{/all}
