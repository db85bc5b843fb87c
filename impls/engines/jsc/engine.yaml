summary: JavaScript's RegExp in JavaScriptCore, without the flag u
package: libjavascriptcoregtk-4.0-bin
exec: jsc -e {text:host.cjs} -e {text:../node/server.cjs}
# The shell does not know its own version.
version: dpkg-query -W -f '${Version}' $(dpkg-query -S "$(command -v jsc)" | cut -d ':' -f 1) 2>/dev/null || echo unknown
flavor: ecma
features: [Search, Span, Groups, Syntax, LongSubject,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref,
  Replace, Split]
reproducer: "{text:../node/reproducer.txt}"
