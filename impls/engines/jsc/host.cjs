// What Node's server needs of its host, for JavaScriptCore's shell.
/* global globalThis, print, printErr, quit, readline */
'use strict';

globalThis.process = { argv: globalThis.arguments || [], exit: quit };
globalThis.console = { log: (format, text) => print(text), error: printErr };
const lines = {
  on(event, answer) {
    for (let line = readline(); line; line = readline()) answer(line);
  },
};
globalThis.require = () => ({ createInterface: () => lines });
