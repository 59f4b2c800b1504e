// Makes assets/gallery.json by running each quick preset. Run it after changing one.

import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fromRoot } from './lib/paths.mjs';
import { ensureBuilt, ensureInstalled } from './lib/prepare.mjs';

const [NX, NY] = [192, 108];

/** The field, the share of the run after which it looks best, and the part of the domain to show. */
const POSES = {
  'rising-bubble': { field: 'theta_prime', share: 0.8, y: [0.42, 0.98] },
  'gravity-waves': { field: 'theta_prime', share: 1, x: [0.15, 0.92] },
  'cold-bubble': { field: 'theta_prime', share: 0.72, x: [0.14, 0.86], y: [0, 0.7] },
  'colliding-bubbles': { field: 'theta_prime', share: 0.75, x: [0.12, 0.88], y: [0.07, 0.93] },
  'shear-layer': { field: 'theta_prime', share: 0.9 },
  'sound-pulse': { field: 'p_prime', share: 0.62, y: [0, 0.5625] },
  vortex: { field: 'rho', share: 1, y: [0.22, 0.78] },
  'density-wave': { field: 'rho', share: 1 },
  'density-wave-slow': { field: 'rho', share: 0.25 },
};

ensureInstalled();
await ensureBuilt();
const { bundleForNode } = await import('./lib/build-all.mjs');
const modules = {
  api: 'src-solver/index.ts',
  sampling: 'src-solver/case/sampling.ts',
  fields: 'src-solver/case/fields.ts',
};
await bundleForNode('.cache/pictures', modules, 'es');
const [{ preset, simulate, computeField }, { resample }, { FIELDS, rangeOf }] = await Promise.all(
  Object.keys(modules).map((name) => import(pathToFileURL(fromRoot(`.cache/pictures/${name}.js`)))),
);

const pictures = Object.entries(POSES).map(([name, { field, share, x = [0, 1], y = [0, 1] }]) => {
  const flowCase = preset(name);
  const { grid, time } = flowCase;
  const { state } = simulate({ ...flowCase, time: { ...time, end: share * time.end } }, { threads: 2 });
  const part = ([from, to], shares) => shares.map((each) => from + each * (to - from));
  const ny = grid.ny > 1 ? NY : 1;
  const values = resample(flowCase, computeField(flowCase, state, field), {
    nx: NX,
    ny,
    x: part(grid.x, x),
    y: part(grid.y, y),
  });
  const [min, max] = rangeOf(values);
  const cells = Buffer.from(
    Array.from(values, (value) => Math.round((255 * (value - min)) / (max - min))),
  ).toString('base64');
  return [name, { nx: NX, ny, min, max, signed: FIELDS[field].signed, cells }];
});
writeFileSync(fromRoot('assets/gallery.json'), `${JSON.stringify(Object.fromEntries(pictures), null, 2)}\n`);
