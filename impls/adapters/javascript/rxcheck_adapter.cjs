// Usage: node rxcheck_adapter.cjs MODULE. Serves the functions of a CommonJS or ES module to rxcheck.
//
// Each function brings a feature, and each is optional:
//
//   match(pattern, subject) -> boolean     Match: does the whole subject match
//   search(pattern, subject) -> boolean    Search: does some part of it match
//   reprint(pattern) -> string             Parsing: parse the pattern, and print it again
//   simplify(pattern) -> string            Simplify: print a simpler pattern with the same language
//   find(pattern, subject) -> spans        Span, Groups: [start, end] of the match and of each group, or null
//   findAll(pattern, subject) -> spans     FindAll: [start, end] of every match
//   findFrom(pattern, subject, start)      Offset: as find, from that index
//   replace(pattern, template, subject)    Replace: the subject with every match replaced
//   split(pattern, subject) -> array       Split: the pieces, with undefined for a group that is not set
//   prefix(pattern, subject) -> boolean    Prefix: can the subject be extended to a whole match
//
// With IgnoreCase, Multiline or DotAll, those that match get a last argument such as 'im' when a flag is on.
// With InvalidUtf8, a subject may have a lone surrogate.
// Throw a SyntaxError or a plain Error to refuse a pattern. What the module prints goes to standard error.
'use strict';

const readline = require('readline');
const { pathToFileURL } = require('url');

const finders = {
  'Span,Groups': 'find', FindAll: 'findAll', Offset: 'findFrom', Replace: 'replace', Split: 'split', Prefix: 'prefix',
};

// The library's functions refuse a lone surrogate, which the protocol writes as three bytes.
function decoded(field) {
  const surrogate = (code) => 0xd000 + ((parseInt(code.substr(4, 2), 16) & 63) << 6) + (parseInt(code.substr(7), 16) & 63);
  const parts = field.split(/(%ED%[AB].%[89AB].)/);
  return parts.map((part, i) => (i % 2 ? String.fromCharCode(surrogate(part)) : decodeURIComponent(part))).join('');
}

function encoded(text) {
  return Array.from(text || '', (character) => {
    const code = character.codePointAt(0);
    if (code >> 11 !== 0x1b) return encodeURIComponent(character);
    return `%ED%${(0x80 + ((code >> 6) & 63)).toString(16)}%${(0x80 + (code & 63)).toString(16)}`;
  }).join('');
}

function found(matcher, op, pattern, subject, flags) {
  const text = (spans, separator) => Array.from(spans || [], (span) => span || '-').join(separator) || '-';
  if (op === 'find') return text(matcher.find(pattern, subject, ...flags), ';');
  if (op === 'find-all') return text(matcher.findAll(pattern, subject, ...flags), ' ');
  const starts = [0];
  for (const character of subject) starts.push(starts[starts.length - 1] + character.length);
  return text(starts.map((start) => (matcher.findFrom(pattern, subject, start, ...flags) || [])[0]), ' ');
}

function answer(matcher, request, text, subjects) {
  const [op, ...flags] = request.split('/');
  const lacking = () => Object.keys(finders).filter((features) => !matcher[finders[features]]);
  if (op === 'hello') return ['ok', 'protocol=2', 'offsets=utf16', `without=${['Bytes', ...lacking()]}`];
  if (op.startsWith('find')) return ['ok', ...subjects.map((subject) => found(matcher, op, text, subject, flags))];
  if (op === 'replace') {
    return ['ok', ...subjects.slice(1).map((subject) => encoded(matcher.replace(text, subjects[0], subject, ...flags)))];
  }
  if (op === 'split') {
    const field = (subject) => Array.from(matcher.split(text, subject, ...flags), (piece) => `${encoded(piece)};`);
    return ['ok', ...subjects.map((subject) => field(subject).join(''))];
  }
  const pattern = op === 'simplify' ? matcher.simplify(text) : text;
  const printed = op === 'simplify' ? [pattern] : op === 'parse' ? [matcher.reprint(text)] : [];
  const name = op === 'search' || op === 'prefix' ? op : 'match';
  const test = (subject) => (matcher[name](pattern, subject, ...flags) ? '1' : '0');
  return ['ok', ...printed.map(String).map(encoded), subjects.map(test).join('')];
}

function replyTo(matcher, line) {
  let fields;
  try {
    fields = line.split('\t').map(decoded);
  } catch (error) {
    return ['unsupported', 'a string cannot hold a byte that is not UTF-8'];
  }
  const [request, pattern, ...subjects] = fields;
  try {
    return answer(matcher, request, pattern, subjects);
  } catch (error) {
    // These two are slips in the code, not refusals.
    if (error instanceof TypeError || error instanceof ReferenceError) throw error;
    return [/call stack/.test(error) ? 'limit' : 'error', encoded(String(error).replace(/\s+/g, ' '))];
  }
}

async function serve(path) {
  const send = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const loaded = await import(pathToFileURL(path).href);
  const matcher = loaded.default || loaded;
  for await (const line of readline.createInterface({ input: process.stdin })) {
    send(`${replyTo(matcher, line).join('\t')}\n`);
  }
}

serve(process.argv[2]);
