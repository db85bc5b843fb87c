# frozen_string_literal: true

# Ruby's Regexp behind the line protocol.

def span(found, group = 0)
  found&.begin(group) ? found.offset(group).join(',') : '-'
end

def spans(kind, regex, subject)
  return (0..subject.size).map { |start| span(regex.match(subject, start)) }.join(' ') if kind == 'find-from'

  found = regex.match(subject)
  found ? (0...found.size).map { |group| span(found, group) }.join(';') : '-'
end

def encoded(text)
  text.b.gsub(/[^ -$&-:<-~]/n) { |byte| format('%%%02X', byte.ord) }
end

def answer(kind, regex, template, subject)
  case kind
  when 'search' then regex.match?(subject) ? 1 : 0
  when 'replace' then encoded(subject.gsub(regex, template))
  when 'split' then subject.split(regex).map { |piece| "#{encoded(piece)};" }.join
  else spans(kind, regex, subject)
  end
end

def answers(kind, regex, subjects)
  template = subjects.shift if kind == 'replace'
  fields = subjects.map { |subject| answer(kind, regex, template, subject) }
  kind == 'search' ? [fields.join] : fields
end

def compiled(pattern, flags)
  # Ruby's MULTILINE is about the dot.
  options = (flags.include?('i') ? Regexp::IGNORECASE : 0) | (flags.include?('s') ? Regexp::MULTILINE : 0)
  # Otherwise a pattern of ASCII is compiled for that encoding first, which has no \p{L}.
  Regexp.new(pattern, options | (flags.include?('b') ? Regexp::NOENCODING : Regexp::FIXEDENCODING))
end

def reply(request, pattern, subjects)
  op, flags = "#{request}/".split('/', -1)
  return ['ok', 'protocol=2', 'offsets=codepoints', "version=#{RUBY_VERSION}"] if op == 'hello'

  ['ok', *answers(op, compiled(pattern, flags), subjects)]
rescue RegexpError, IndexError => e
  ['error', e.message.b.gsub(/[^ -$&-~]/, '?')]
end

$stdout.sync = true
$stdin.binmode.each_line(chomp: true) do |line|
  fields = line.split("\t", -1).map { |field| field.gsub(/%\h\h/) { |code| code[1..].hex.chr } }
  fields.each { |field| field.force_encoding('UTF-8') } unless fields[0].match?(%r{/.*b})
  puts reply(fields[0], fields[1], fields[2..]).join("\t")
end
