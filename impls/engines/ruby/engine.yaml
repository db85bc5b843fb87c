summary: Ruby's Regexp
package: ruby
exec: ruby -W0 -e {text:server.rb}
flavor: ruby
# Its anchors always go by lines, so it has no flag for that.
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, CodeEscape, InlineFlags, TextAnchor, Newline, DotAll, Unicode, UnicodeCase, Property, Offset,
  Lookahead, Lookbehind, Backref, Atomic, Possessive, Conditional, Recursion]
reproducer: >-
  ruby -W0 -EUTF-8 -e 'r = Regexp.new(ARGV[0], 0{i} | 1{/i}{s} | 4{/s}); s = ARGV[1];
  {from}p (0..s.size).map { |at| r.match(s, at)&.offset(0) }{/from}{no-from}m = r.match(s);
  p m ? (0...m.size).map { |g| m.offset(g) } : "no match"{/no-from}' -- {pattern} {subject}
