// JavaScript's RegExp behind the line protocol.
'use strict';

const features =
  'Search,Span,Groups,Set,Rep,Any,Many,Opt,Range,NegSet,Escape,Empty,' +
  'Anchor,InnerAnchor,Boundary,NonBoundary,Shorthand,Lazy,IgnoreCase';
const reproducer =
  'node -p \'RegExp(process.argv[1], "d{i}i{/i}").exec(process.argv[2])?.indices ?? "no match"\' -- {pattern} {subject}';
const hello = ['ok', 'dialect=ecma', `features=${features}`, `version=${process.version}`, `reproducer=${reproducer}`];

const spans = (found) => (found ? found.indices.map((span) => span || '-').join(';') : '-');

function reply([request, pattern, ...subjects]) {
  if (request === 'hello') return hello;
  try {
    const finds = request.startsWith('find');
    const regex = new RegExp(pattern, (request.endsWith('/i') ? 'i' : '') + (finds ? 'd' : ''));
    if (finds) return ['ok', ...subjects.map((subject) => spans(regex.exec(subject)))];
    return ['ok', subjects.map((subject) => Number(regex.test(subject))).join('')];
  } catch (error) {
    return [/too large|too big|stack/i.test(error.message) ? 'limit' : 'error', error.message];
  }
}

require('readline')
  .createInterface({ input: process.stdin })
  .on('line', (line) => console.log(reply(line.split('\t')).join('\t')));
