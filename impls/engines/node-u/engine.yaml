summary: JavaScript's RegExp in Node, with the flag u
package: nodejs
exec: node -e {text:../node/server.cjs} u
flavor: ecma-u
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, Newline, Multiline, DotAll, Unicode, UnicodeCase, Property,
  FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref,
  InvalidUtf8, Replace, Split]
reproducer: "{text:../node/reproducer.txt}"
