summary: JavaScript's RegExp in Node, without the flag u
package: nodejs
exec: node -e {text:server.cjs}
flavor: ecma
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref]
# Older versions take a pattern that starts with - for an option, even after --.
# The subject is decoded as the server's is. V8 then holds é in two bytes, and compiles other code for that.
reproducer: >-
  P={pattern} S={subject} node -p 'var s = decodeURIComponent(encodeURIComponent(process.env.S)),
  d = "hasIndices" in RegExp.prototype ? "d" : "",
  r = RegExp(process.env.P, {many}"g{/many}{no-many}d + "{/no-many}{i}i{/i}{m}m{/m}{s}s{/s}"),
  at = m => m ? m.indices || [m.index, m.index + m[0].length] : "no match";
  {all}var all = []; s.replace(r, (text, ...rest) =>
  all.push(at({0: text, index: rest.find(Number.isInteger)}))); all{/all}{from}(s + " ").split("").map((c, i) =>
  at((r.lastIndex = i, r.exec(s)))){/from}{no-many}at(r.exec(s)){/no-many}'
