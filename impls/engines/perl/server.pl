# Perl's regexes behind the line protocol.
use strict;
use warnings;

local $| = 1;
local $SIG{__WARN__} = sub { };
my @hello = ( 'ok', "version=$^V" );

sub spans {
    my ( $regex, $subject ) = @_;
    return '-' if $subject !~ $regex;
    return join ';', map { defined $-[$_] ? "$-[$_],$+[$_]" : '-' } 0 .. $#+;
}

while ( my $line = readline STDIN ) {
    chomp $line;
    my ( $request, $pattern, @subjects ) = split /\t/, $line, -1;
    my $regex = eval { $request =~ m{/i$} ? qr/$pattern/i : qr/$pattern/ };
    my @reply =
        $request eq 'hello' ? @hello
      : !$regex             ? ( 'error', $@ =~ s/\s+/ /gr )
      : $request =~ /^find/ ? ( 'ok', map { spans( $regex, $_ ) } @subjects )
      :                       ( 'ok', join '', map { $_ =~ $regex ? 1 : 0 } @subjects );
    print join( "\t", @reply ), "\n";
}
