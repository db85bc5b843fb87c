// Your matcher. rxcheck_adapter.cjs lists the functions that it may export.
'use strict';

exports.match = (pattern, subject) => new RegExp(`^(?:${pattern})$`).test(subject);

exports.search = (pattern, subject) => new RegExp(pattern).test(subject);
