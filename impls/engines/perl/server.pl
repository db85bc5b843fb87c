# Perl's regexes behind the line protocol.
use strict;
use warnings;

local $| = 1;
local $SIG{__WARN__} = sub { };
my @hello = ( 'ok', 'protocol=2', 'offsets=codepoints', "version=$^V" );
push @hello, 'without=LongLookbehind' if $] < 5.030;

sub decoded {
    my ( $field, $is_bytes ) = @_;
    my $text = $field =~ s/%(..)/chr hex $1/ger;
    utf8::decode($text) if !$is_bytes;
    return $text;
}

sub encoded {
    my ( $text, $is_bytes ) = @_;
    $text //= '';
    utf8::encode($text) if !$is_bytes;
    return $text =~ s/([^ -\$&-:<-~])/sprintf '%%%02X', ord $1/ger;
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

# A template is a string of the language, so it has to be compiled as one. Only text and references are, as
# anything else may be code.
sub texts {
    my ( $op, $is_bytes, $regex, @subjects ) = @_;
    my $field = sub { join '', map { encoded( $_, $is_bytes ) . ( $op eq 'split' ? ';' : '' ) } @_ };
    return ( 'ok', map { $field->( split $regex, $_ ) } @subjects ) if $op eq 'split';
    my $template  = shift(@subjects) =~ s{/}{\\/}gr;
    my $reference = qr/\$(?:\d|[&`']|[+]?[{]\w+[}])/;
    return ( 'error', 'the template may be code, so it is not run' )
      if $template =~ s/\\\W|$reference//gr =~ m{[\$\@\\\[\{/]};
    my $replace = eval "sub { \$_[0] =~ s/\$regex/$template/gr }";    ## no critic (ProhibitStringyEval)
    return $replace ? ( 'ok', map { $field->( $replace->($_) ) } @subjects ) : ( 'error', 'bad template' );
}

# Perl finds endless recursion and a property of the user's own only when it comes to them.
sub answers {
    my ( $op, $is_bytes, $regex, @subjects ) = @_;
    my @reply = eval {
            $op =~ /^find/          ? ( 'ok', map { spans( $op, $regex, $_ ) } @subjects )
          : $op =~ /^replace|split/ ? texts( $op, $is_bytes, $regex, @subjects )
          :                           ( 'ok', join '', map { $_ =~ $regex ? 1 : 0 } @subjects );
    };
    die $@ if !@reply && $@ !~ /^(?:Infinite recursion|Unknown user-defined)/;    ## no critic (RequireCarping)
    return @reply ? @reply : ( 'error', $@ =~ s/[^!-~]+/ /gr );
}

while ( my $line = readline STDIN ) {
    chomp $line;
    my ( $request, @fields ) = split /\t/, $line, -1;
    my ( $op, $flags, $is_bytes ) = $request =~ m{^([a-z-]+)/?([ims]*)(b?)$};
    my ( $pattern, @subjects ) = $line =~ /%/ ? map { decoded( $_, $is_bytes ) } @fields : @fields;
    my $regex = compiled( $pattern, $flags );
    my @reply =
        $op eq 'hello' ? @hello
      : !$regex        ? ( 'error', $@ =~ s/[^!-~]+/ /gr )
      :                  answers( $op, $is_bytes, $regex, @subjects );
    print join( "\t", @reply ), "\n";
}
