import { hasDisplay, run, runNode } from './commands.mjs';
import { ensureElectron, missingLibraries } from './electron-runtime.mjs';

const hasXvfb = () =>
  ['xvfb-run', 'xauth'].every((name) => run('sh', ['-c', `command -v ${name}`], { stdio: 'ignore' }) === 0);

/**
 * Runs a Node script that starts the app, under Xvfb when there is no display, and returns its exit status.
 * When the app cannot start here, `otherwise` is told what to install.
 */
export function runWithElectron(script, otherwise) {
  const electron = ensureElectron();
  const obstacle =
    missingLibraries(electron.executable) ??
    (hasDisplay() || hasXvfb()
      ? undefined
      : 'There is no display, and Xvfb is missing. On Debian or Ubuntu: sudo apt-get install xvfb xauth');
  if (obstacle) return otherwise(obstacle);
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, UPDRAFT_ELECTRON: JSON.stringify(electron) };
  if (hasDisplay()) return runNode(script, { env });
  return run(
    'xvfb-run',
    ['--auto-servernum', '--server-args=-screen 0 1920x1080x24', process.execPath, ...script],
    { env },
  );
}
