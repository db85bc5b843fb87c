// JavaScript's RegExp behind the line protocol, in syntax that any Node takes.
'use strict';

// With the last argument u or v, every pattern has that flag.
const mode = ['u', 'v'].find((flag) => flag === process.argv[process.argv.length - 1]) || '';

function takes(pattern, flags) {
  try {
    return Boolean(new RegExp(pattern, flags));
  } catch (refusal) {
    return false;
  }
}

if (!takes('', mode)) {
  console.error(`this Node has no flag ${mode}`);
  process.exit(1);
}

// Only the flag d tells where a group is.
const probes = {
  Groups: ['', 'd'], DotAll: ['', 's'], Named: ['(?<n>)'], Property: ['\\p{L}', 'u'], InlineFlags: ['(?i:)'],
  Lookbehind: ['(?<=)'], LongLookbehind: ['(?<=)'],
};
const without = Object.keys(probes).filter((feature) => !takes(probes[feature][0], probes[feature][1]));
const version = process.versions ? `${process.version}, with V8 ${process.versions.v8}` : '';
const hello = ['ok', 'protocol=2', 'offsets=utf16', `version=${version}`, `without=${without}`];

// The library's functions refuse a lone surrogate, which the protocol writes as three bytes.
function decoded(field) {
  const surrogate = (code) => 0xd000 + ((parseInt(code.substr(4, 2), 16) & 63) << 6) + (parseInt(code.substr(7), 16) & 63);
  const parts = field.split(/(%ED%[AB].%..)/);
  return parts.map((part, i) => (i % 2 ? String.fromCharCode(surrogate(part)) : decodeURIComponent(part))).join('');
}

function encoded(text) {
  return Array.from(text || '', (character) => {
    const code = character.codePointAt(0);
    if (code >> 11 !== 0x1b) return encodeURIComponent(character);
    return `%ED%${(0x80 + ((code >> 6) & 63)).toString(16)}%${(0x80 + (code & 63)).toString(16)}`;
  }).join('');
}

function spans(found) {
  if (!found) return '-';
  return (found.indices || [[found.index, found.index + found[0].length]]).map((span) => span || '-').join(';');
}

function answer(op, regex, subject, template) {
  const list = [];
  if (op === 'replace') return encoded(subject.replace(regex, template));
  if (op === 'split') return subject.split(regex).map((piece) => `${encoded(piece)};`).join('');
  if (op === 'find') return spans(regex.exec(subject));
  if (op === 'find-all') {
    subject.replace(regex, function (text) {
      const start = Array.from(arguments).find((argument) => typeof argument === 'number');
      list.push([start, start + text.length]);
    });
  } else if (op === 'find-from') {
    Array.from(subject).concat('').reduce((start, character) => {
      regex.lastIndex = start;
      list.push(spans(regex.exec(subject)));
      return start + character.length;
    }, 0);
  } else {
    return Number(regex.test(subject));
  }
  return list.join(' ') || '-';
}

function reply(request, pattern, subjects) {
  const op = request.split('/')[0];
  if (op === 'hello') return hello;
  const own = /^find-|replace/.test(op) ? 'g' : op === 'find' && without.indexOf('Groups') < 0 ? 'd' : '';
  try {
    const regex = new RegExp(pattern, (request.split('/')[1] || '') + own + mode);
    const template = op === 'replace' ? subjects.shift() : '';
    const answers = subjects.map((subject) => answer(op, regex, subject, template));
    return ['ok'].concat(op === 'search' ? answers.join('') : answers);
  } catch (error) {
    return [/too large|too big|stack/i.test(error.message) ? 'limit' : 'error', encodeURI(error.message)];
  }
}

require('readline')
  .createInterface({ input: process.stdin })
  .on('line', (line) => {
    const fields = line.split('\t').map(decoded);
    console.log('%s', reply(fields[0], fields[1], fields.slice(2)).join('\t'));
  });
