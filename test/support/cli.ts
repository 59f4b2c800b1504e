import { spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/node/cli.cjs', import.meta.url));

export function updraft(...parameters) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...parameters], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return {
    status,
    stdout,
    stderr,
    json: parameters.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
  };
}

/** Starts the command, and resolves `working` once its progress shows. */
export function startUpdraft(...parameters) {
  const child = spawn(process.execPath, [CLI, ...parameters]);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  const working = new Promise((resolve) =>
    child.stderr.on('data', () => output.stderr.includes('%') && resolve(undefined)),
  );
  return {
    child,
    working,
    done: new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output }))),
  };
}

/** Writes a case or a study beside `out`, and runs it into that project. */
export function compute(command, document, out, ...parameters) {
  writeFileSync(`${out}.json`, JSON.stringify(document));
  return updraft(command, `${out}.json`, '--out', out, '--json', ...parameters);
}
