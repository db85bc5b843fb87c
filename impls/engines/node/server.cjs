// JavaScript's RegExp behind the line protocol, in syntax that any Node takes.
'use strict';

// Only the flag d, which came with Node 16, tells where a group is.
const hasIndices = 'hasIndices' in RegExp.prototype;
const hello = ['ok', `version=${process.version}`, `without=${hasIndices ? '' : 'Groups'}`];

function spans(found) {
  if (!found) return '-';
  return (found.indices || [[found.index, found.index + found[0].length]]).map((span) => span || '-').join(';');
}

function reply(request, pattern, subjects) {
  if (request === 'hello') return hello;
  try {
    const finds = request.startsWith('find');
    const regex = new RegExp(pattern, (request.endsWith('/i') ? 'i' : '') + (finds && hasIndices ? 'd' : ''));
    if (finds) return ['ok'].concat(subjects.map((subject) => spans(regex.exec(subject))));
    return ['ok', subjects.map((subject) => Number(regex.test(subject))).join('')];
  } catch (error) {
    return [/too large|too big|stack/i.test(error.message) ? 'limit' : 'error', error.message];
  }
}

require('readline')
  .createInterface({ input: process.stdin })
  .on('line', (line) => {
    const fields = line.split('\t');
    console.log('%s', reply(fields[0], fields[1], fields.slice(2)).join('\t'));
  });
