summary: Python's re module
package: python3
exec: python3 -I -c {text:re_server.py}
flavor: python
features: [Match, Search, Span, Groups, Parsing,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, FindAll, Offset]
reproducer: >-
  python3 -c 'import re, sys; m = re.{x}fullmatch if 1 else re.{/x}search;
  m = m(*sys.argv[1:], 0{i} | re.I{/i}{m} | re.M{/m}{s} | re.S{/s});
  print(m.regs if m else "no match")' {pattern} {subject}
