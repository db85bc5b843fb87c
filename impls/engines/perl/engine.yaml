summary: Perl
package: perl
exec: perl -e {text:server.pl}
flavor: perl
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion]
# -CA would mark even ASCII as UTF-8, which hides some faults.
reproducer: >-
  perl -le '{u}utf8::decode($_) for @ARGV; {/u}($p, $_) = @ARGV; $r = qr/$p/{i}i{/i}{m}m{/m}{s}s{/s};
  {all}print "($-[0],$+[0])" while /$r/g{/all}{from}for $at (0 .. length) { pos = $at;
  print "from $at: ($-[0],$+[0])" if /$r/g }{/from}{no-many}print /$r/ ?
  map { "($-[$_],$+[$_])" } 0 .. $#+ : "no match"{/no-many}' -- {pattern} {subject}
