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

function spans(found) {
  if (!found) return '-';
  return (found.indices || [[found.index, found.index + found[0].length]]).map((span) => span || '-').join(';');
}

function answer(op, regex, subject) {
  const list = [];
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
  const own = op.startsWith('find-') ? 'g' : op === 'find' && without.indexOf('Groups') < 0 ? 'd' : '';
  try {
    const regex = new RegExp(pattern, (request.split('/')[1] || '') + own + mode);
    const answers = subjects.map((subject) => answer(op, regex, subject));
    return ['ok'].concat(op === 'search' ? answers.join('') : answers);
  } catch (error) {
    return [/too large|too big|stack/i.test(error.message) ? 'limit' : 'error', encodeURI(error.message)];
  }
}

require('readline')
  .createInterface({ input: process.stdin })
  .on('line', (line) => {
    const fields = line.split('\t').map(decodeURIComponent);
    console.log('%s', reply(fields[0], fields[1], fields.slice(2)).join('\t'));
  });
