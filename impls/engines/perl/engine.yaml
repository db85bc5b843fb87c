summary: Perl
package: perl
exec: perl -e {text:server.pl}
flavor: perl
features: [Search, Span, Groups,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset]
reproducer: >-
  perl{u} -CA{/u} -le 'print $ARGV[1] =~ /$ARGV[0]/{i}i{/i}{m}m{/m}{s}s{/s} ?
  map { "($-[$_],$+[$_])" } 0 .. $#+ : "no match"'
  -- {pattern} {subject}
