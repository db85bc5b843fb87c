// Usage: node rxcheck_adapter.cjs MODULE. Serves the functions of a CommonJS or ES module to rxcheck.
//
// Each function brings a feature, and each is optional:
//
//   match(pattern, subject) -> boolean     Match: does the whole subject match
//   search(pattern, subject) -> boolean    Search: does some part of it match
//   reprint(pattern) -> string             Parsing: parse the pattern, and print it again
//   simplify(pattern) -> string            Simplify: print a simpler pattern with the same language
//
// Throw a SyntaxError or a plain Error to refuse a pattern. What the module prints goes to standard error.
'use strict';

const readline = require('readline');
const { pathToFileURL } = require('url');

function answer(matcher, request, text, subjects) {
  const pattern = request === 'simplify' ? matcher.simplify(text) : text;
  const printed = request === 'simplify' ? [pattern] : request === 'parse' ? [matcher.reprint(text)] : [];
  const test = request === 'search' ? 'search' : 'match';
  return ['ok', ...printed, subjects.map((subject) => (matcher[test](pattern, subject) ? '1' : '0')).join('')];
}

function replyTo(matcher, line) {
  const [request, pattern, ...subjects] = line.split('\t');
  try {
    return request === 'hello' ? ['ok'] : answer(matcher, request, pattern, subjects);
  } catch (error) {
    // These two are slips in the code, not refusals.
    if (error instanceof TypeError || error instanceof ReferenceError) throw error;
    return [/call stack/.test(error) ? 'limit' : 'error', String(error).replace(/\s+/g, ' ')];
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
