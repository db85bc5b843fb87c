// JavaScript's RegExp behind the line protocol, in syntax that any Node takes.
'use strict';

// Only the flag d, which came with Node 16, tells where a group is.
const hasIndices = 'hasIndices' in RegExp.prototype;
const features =
  `Search,Span,${hasIndices ? 'Groups,' : ''}Set,Rep,Any,Many,Opt,Range,NegSet,Escape,Empty,` +
  'Anchor,InnerAnchor,Boundary,NonBoundary,Shorthand,Lazy,IgnoreCase';
// Older versions take a pattern that starts with - for an option, even after --.
const reproducer =
  `P={pattern} S={subject} node -p 'var m = RegExp(process.env.P, "${hasIndices ? 'd' : ''}{i}i{/i}").exec(process.env.S); ` +
  `m ? ${hasIndices ? 'm.indices' : '[m.index, m.index + m[0].length]'} : "no match"'`;
const hello = ['ok', 'flavor=ecma', `features=${features}`, `version=${process.version}`, `reproducer=${reproducer}`];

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
