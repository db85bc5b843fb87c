summary: JavaScript's RegExp in Node, without the flag u
package: nodejs
exec: node -e {text:server.cjs}
flavor: ecma
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref,
  Replace, Split]
reproducer: "{text:reproducer.txt}"
