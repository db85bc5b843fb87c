# Perl's regexes behind the line protocol.
use strict;
use warnings;

local $| = 1;
local $SIG{__WARN__} = sub { };
my @hello = ( 'ok', 'protocol=2', 'offsets=codepoints', "version=$^V" );
push @hello, 'without=LongLookbehind' if $] < 5.030;

sub decoded {
    my $text = shift =~ s/%(..)/chr hex $1/ger;
    utf8::decode($text);
    return $text;
}

sub compiled {
    my ( $pattern, $flags ) = @_;
    return eval { qr/$pattern/ } if !$flags;
    return eval "qr/\$pattern/$flags";    ## no critic (ProhibitStringyEval)
}

sub spans {
    my ( $op, $regex, $subject ) = @_;
    my @spans;
    if ( $op eq 'find' ) {
        return '-' if $subject !~ $regex;
        return join ';', map { defined $-[$_] ? "$-[$_],$+[$_]" : '-' } 0 .. $#+;
    }
    push @spans, "$-[0],$+[0]" while $op eq 'find-all' && $subject =~ /$regex/g;
    for my $start ( $op eq 'find-from' ? 0 .. length $subject : () ) {
        pos($subject) = $start;
        push @spans, $subject =~ /$regex/g ? "$-[0],$+[0]" : '-';
    }
    return join( ' ', @spans ) || '-';
}

# Perl finds endless recursion and a property of the user's own only when it comes to them.
sub answers {
    my ( $op, $regex, @subjects ) = @_;
    my @reply = eval {
        $op =~ /^find/
          ? ( 'ok', map { spans( $op, $regex, $_ ) } @subjects )
          : ( 'ok', join '', map { $_ =~ $regex ? 1 : 0 } @subjects );
    };
    die $@ if !@reply && $@ !~ /^(?:Infinite recursion|Unknown user-defined)/;    ## no critic (RequireCarping)
    return @reply ? @reply : ( 'error', $@ =~ s/[^!-~]+/ /gr );
}

while ( my $line = readline STDIN ) {
    chomp $line;
    my @fields = split /\t/, $line, -1;
    my ( $request, $pattern, @subjects ) = $line =~ /%/ ? map { decoded($_) } @fields : @fields;
    my ( $op, $flags ) = $request =~ m{^([a-z-]+)/?([ims]*)$};
    my $regex = compiled( $pattern, $flags );
    my @reply =
        $op eq 'hello' ? @hello
      : !$regex        ? ( 'error', $@ =~ s/[^!-~]+/ /gr )
      :                  answers( $op, $regex, @subjects );
    print join( "\t", @reply ), "\n";
}
