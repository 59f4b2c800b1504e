// Runs Electron's own installer, so that it goes through the user's proxy and says why it failed.

import { createRequire } from 'node:module';
import { fail } from './commands.mjs';
import { fromRoot } from './paths.mjs';

// The installer would pass over a proxy that it cannot read, and go direct without a word.
for (const name of ['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY']) {
  const given = process.env[name]?.trim();
  if (!given) {
    Reflect.deleteProperty(process.env, name);
    continue;
  }
  const address = given.includes('://') ? given : `http://${given}`;
  // The address can hold a password, so it is never shown.
  if (!/^(https?|socks5?):/i.test(address) || !URL.canParse(address))
    fail(`${name} is not the address of a proxy, such as http://proxy.example:8080.`);
  process.env[name] = address;
  process.env.ELECTRON_GET_USE_PROXY = 'true';
}

/** `fetch` only ever says "fetch failed". The reason is the last of its causes. */
const reasonOf = (error) => (error.cause ? reasonOf(error.cause) : error.message || error.code);

// The installer prints an error's stack and nothing else, so the stack is made to hold just the reason.
Error.stackTraceLimit = 0;
const { fetch } = globalThis;
globalThis.fetch = (url, options) =>
  fetch(url, options).catch((error) => {
    throw new Error(`${new URL(url).host} could not be reached: ${reasonOf(error)}`);
  });

createRequire(import.meta.url)(fromRoot('node_modules/electron/install.js'));
