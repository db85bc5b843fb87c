summary: Perl
package: perl
exec: perl -e {text:server.pl}
flavor: perl
features: [Search, Span, Groups,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy]
reproducer: >-
  perl -le 'print $ARGV[1] =~ /$ARGV[0]/{i}i{/i} ? map { "($-[$_],$+[$_])" } 0 .. $#+ : "no match"'
  -- {pattern} {subject}
