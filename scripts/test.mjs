import { fail, hasDisplay, run, runNode } from './lib/commands.mjs';
import { ensureElectron, missingLibraries } from './lib/electron-runtime.mjs';
import { fromRoot } from './lib/paths.mjs';
import { ensureBuilt, ensureInstalled } from './lib/prepare.mjs';

ensureInstalled();
await ensureBuilt();
const electron = ensureElectron();
const vitest = [fromRoot('node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)];
const env = { ...process.env, UPDRAFT_ELECTRON: JSON.stringify(electron) };

const hasXvfb = () =>
  ['xvfb-run', 'xauth'].every((name) => run('sh', ['-c', `command -v ${name}`], { stdio: 'ignore' }) === 0);
const obstacle =
  missingLibraries(electron.executable) ??
  (hasDisplay() || hasXvfb()
    ? undefined
    : 'There is no display, and Xvfb is missing. On Debian or Ubuntu: sudo apt-get install xvfb xauth');
if (obstacle) {
  runNode([...vitest, '--project', 'unit'], { env });
  fail(`The tests of the window could not run. ${obstacle}`);
}
process.exit(
  hasDisplay()
    ? runNode(vitest, { env })
    : run(
        'xvfb-run',
        ['--auto-servernum', '--server-args=-screen 0 1920x1080x24', process.execPath, ...vitest],
        { env },
      ),
);
