import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { commandRows, presetRows } from './command.ts';
import { kernelTimes } from './kernels.ts';
import { ownRows, peerRows } from './races.ts';
import { releaseRows } from './release.ts';
import { sharingRow } from './sharing.ts';
import { rounded } from './timing.ts';
import { windowRows } from './window.ts';

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' } },
  allowPositionals: true,
});

function kernelRows() {
  const [bubble, waves] = [kernelTimes('rising-bubble-fine'), kernelTimes('gravity-waves-paper')];
  return Object.keys(bubble).map((kernel) => ({
    kernel,
    'bubble 201² (ns/cell)': rounded(bubble[kernel]),
    'waves 1200×50': rounded(waves[kernel]),
  }));
}

const PARTS = {
  kernels: kernelRows,
  solver: async () => [...ownRows(), await sharingRow()],
  command: () => commandRows(values.quick),
  presets: presetRows,
  release: () => releaseRows(values.quick),
  window: windowRows,
  peer: () => [...peerRows(values.quick)],
};

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
if (!process.env.HYPAR) console.log('Set HYPAR to a HyPar executable to get the ratios against it.');
for (const [name, measure] of Object.entries(PARTS))
  if (positionals.length === 0 || positionals.includes(name)) console.table(await measure());
