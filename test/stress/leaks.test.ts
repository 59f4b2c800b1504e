import { writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { launchApp } from '../support/app.ts';
import { smallBubble, square } from '../support/flows.ts';
import { scratchFolder } from '../support/scratch.ts';

const file = scratchFolder();

it(
  'stays level over fifty runs started and cancelled, and fifty views opened and closed',
  { timeout: 400_000 },
  async () => {
    const endless = smallBubble(
      { method: 'rk4', dt: 0.025, end: 100_000 },
      { grid: square(32), output: { every: 10 } },
    );
    writeFileSync(file('case.json'), JSON.stringify(endless));
    const app = await launchApp(file('settings'), { files: [file('case.json')] });
    onTestFinished(() => app.quit());
    await app.button('Run').waitFor();
    // A real click waits for several frames, which software WebGL makes slow.
    const press = (name) => app.button(name).dispatchEvent('click');
    const devtools = await app.page.context().newCDPSession(app.page);
    await app.page.evaluate(() => {
      const { getContext } = HTMLCanvasElement.prototype;
      window.contexts = [];
      HTMLCanvasElement.prototype.getContext = function (kind, ...options) {
        const context = getContext.call(this, kind, ...options);
        if (kind === 'webgl2') window.contexts.push(new WeakRef(context));
        return context;
      };
    });

    async function measureAfter(rounds) {
      for (let round = 0; round < rounds; round++) {
        await app.menu('start');
        await app.runsAre('running');
        await app.page.locator('canvas.flat[aria-label^="t = "]').waitFor();
        await press('Cancel');
        await app.runsAre('cancelled');
        await press('Delete the run');
        await press('Delete');
        await app.page.getByText('No run to show').waitFor();
      }
      await devtools.send('HeapProfiler.collectGarbage');
      const solver = await app.main.evaluate(
        ({ app: own }) =>
          own.getAppMetrics().find(({ name }) => name === 'Updraft solver').memory.workingSetSize,
      );
      const [made, alive] = await app.page.evaluate(() => [
        window.contexts.length,
        window.contexts.filter((context) => context.deref()?.isContextLost() === false).length,
      ]);
      return {
        made,
        alive,
        solverMiB: solver / 1024,
        pageMiB: (await devtools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20,
      };
    }

    const warm = await measureAfter(8);
    const after = await measureAfter(50);

    expect(after).toMatchObject({ made: warm.made + 50, alive: 0 });
    expect(after.pageMiB - warm.pageMiB).toBeLessThan(4);
    expect(after.solverMiB - warm.solverMiB).toBeLessThan(60);
  },
);
