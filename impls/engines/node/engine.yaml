summary: JavaScript's RegExp in Node
package: nodejs
exec: node -e {text:server.cjs}
flavor: ecma
features: [Search, Span, Groups,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, Newline, Multiline, DotAll, Unicode, UnicodeCase, Property,
  FindAll, Offset]
# Older versions take a pattern that starts with - for an option, even after --.
reproducer: >-
  P={pattern} S={subject} node -p 'var d = "hasIndices" in RegExp.prototype ? "d" : "",
  m = RegExp(process.env.P, d + "{i}i{/i}{m}m{/m}{s}s{/s}{u}u{/u}").exec(process.env.S);
  m ? m.indices || [m.index, m.index + m[0].length] : "no match"'
