import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

/** The state in a CSV whose columns start with x, y, rho, rho_u, rho_v, e. */
export function stateFromCsv(path) {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map(Number));
  return Float64Array.from([2, 3, 4, 5].flatMap((column) => rows.map((row) => row[column])));
}

export const hyparResults = readdirSync(fixture('hypar-results'))
  .filter((name) => name.endsWith('.case.json'))
  .map((file) => {
    const name = file.replace('.case.json', '');
    const path = fixture(`hypar-results/${file}`);
    return {
      name,
      path,
      input: JSON.parse(readFileSync(path, 'utf8')),
      state: stateFromCsv(fixture(`hypar-results/${name}.csv`)),
    };
  });
