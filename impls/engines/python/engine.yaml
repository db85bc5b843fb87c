summary: Python's re module
package: python3
exec: python3 -I -c {text:re_server.py}
flavor: python
features: [Match, Search, Span, Groups, Parsing, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, FindAll, Offset,
  Lookahead, Lookbehind, Backref, Atomic, Possessive, Conditional]
reproducer: >-
  python3 -c 'import re, sys; _, p, s = sys.argv; r = re.compile(p, 0{i} | re.I{/i}{m} | re.M{/m}{s} | re.S{/s});
  {all}print([m.span() for m in r.finditer(s)]){/all}{from}print([r.search(s, at) for at in
  range(len(s) + 1)]){/from}{no-many}m = r.{x}fullmatch{/x}{no-x}search{/no-x}(s);
  print(m.regs if m else "no match"){/no-many}' {pattern} {subject}
