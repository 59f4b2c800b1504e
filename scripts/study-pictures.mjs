// Makes assets/study-pictures.json by running each built-in study at its quick size, or only those that are named.

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fromRoot } from './lib/paths.mjs';
import { ensureBuilt, ensureInstalled } from './lib/prepare.mjs';

ensureInstalled();
await ensureBuilt();
const { bundleForNode } = await import('./lib/build-all.mjs');
const modules = { studies: 'src-solver/studies/catalogue.ts', thumbnail: 'src-main/figures/thumbnail.ts' };
await bundleForNode('.cache/study-pictures', modules, 'es');
const [{ STUDY_CATALOGUE }, { thumbnailOf }] = await Promise.all(
  Object.keys(modules).map((name) => import(pathToFileURL(fromRoot(`.cache/study-pictures/${name}.js`)))),
);

const path = fromRoot('assets/study-pictures.json');
const named = process.argv.slice(2);
const kept = named.length > 0 && existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};

function pictureOf(name) {
  const out = fromRoot('.cache/study-pictures/study.updraft');
  const command = [
    fromRoot('dist/node/cli.cjs'),
    'study',
    name,
    '--out',
    out,
    '--force',
    '--json',
    '--threads',
    '1',
  ];
  return thumbnailOf(JSON.parse(execFileSync(process.execPath, command, { maxBuffer: 2 ** 28 })).figures);
}

const lines = STUDY_CATALOGUE.filter(({ isSuite }) => !isSuite).map(({ name }) => {
  const picture = (!named.includes(name) && kept[name]) || pictureOf(name);
  return `  "${name}": ${JSON.stringify(picture)}`;
});
writeFileSync(path, `{\n${lines.join(',\n')}\n}\n`);
