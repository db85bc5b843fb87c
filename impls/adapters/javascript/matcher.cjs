// Your matcher. rxcheck_adapter.cjs lists the functions that it may export.
'use strict';

// Unicode needs the flag u, which refuses a needless escape such as \&. To declare Syntax, keep to one mode.
const compiled = (pattern, flags) => new RegExp(pattern, flags + (/\\[&!~:=]/.test(pattern.replace(/\\\\/g, '')) ? '' : 'u'));

exports.match = (pattern, subject, flags = '') => compiled(`(?:${pattern})(?![^])`, `${flags}y`).test(subject);

exports.search = (pattern, subject, flags = '') => compiled(pattern, flags).test(subject);

exports.findAll = (pattern, subject, flags = '') =>
  Array.from(subject.matchAll(compiled(pattern, `${flags}g`)), (found) => [found.index, found.index + found[0].length]);
