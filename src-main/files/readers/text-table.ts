import { InputError } from '../../../src-solver/case/input-error.ts';
import { checkedCount, component, CONSERVED_NAMES, type Column, type Dataset } from './dataset.ts';
import { isMissing, isNumber, markShownBy, parseNumber, type DecimalMark } from './numbers.ts';
import {
  guessDelimiter,
  isComment,
  isDataRow,
  linesOf,
  splitCells,
  WHITE_SPACE,
  type Line,
} from './text-cells.ts';
import { readHeader, readRemarks } from './text-header.ts';

const SAMPLE_LINES = 400;
const MOST_COLUMNS = 2000;
const DELIMITER_NAMES: Record<string, string> = {
  '\t': 'tabs',
  ';': 'semicolons',
  '|': 'bars',
  ',': 'commas',
  ' ': 'spaces',
};

const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
const filledWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The first lines that are neither blank nor comments. */
function sampleOf(text: string): Line[] {
  const sample: Line[] = [];
  for (const line of linesOf(text)) {
    if (line.text.length > 100 * MOST_COLUMNS)
      throw new InputError(
        `Line ${line.number} is too long for a table. Put each point on a line of its own.`,
      );
    if (line.text.trim() !== '' && !isComment(line.text) && sample.push(line) === SAMPLE_LINES) break;
  }
  return sample;
}

/** Where the numbers start, and how many columns they have. */
function findBody(sample: Line[], delimiter: string): { firstLine: number; width: number } {
  const rows = sample.map(({ number, text }) => ({ number, cells: splitCells(text, delimiter) }));
  let first = rows.findIndex(({ cells }) => isDataRow(cells));
  if (first < 0)
    throw new InputError('No rows of numbers were found under the delimiter that the file declares.');
  // Unnamed columns from pandas are headed 0, 1, …
  const countsUp = (cells: string[]) =>
    cells.slice(Number(cells[0] === '')).every((cell, index) => cell === String(index));
  if (countsUp(rows[first].cells) && rows[first].cells[0] === '' && rows[first + 1]) first++;
  const widths = rows
    .slice(first)
    .filter(({ cells }) => isDataRow(cells))
    .map(({ cells }) => filledWidth(cells));
  const commonest = widths.reduce(
    (best, each) =>
      widths.filter((w) => w === each).length > widths.filter((w) => w === best).length ? each : best,
    widths[0] ?? 2,
  );
  // Curves side by side may differ in length, so the first rows can be the widest; or a first cell may be empty.
  const width = delimiter === WHITE_SPACE ? commonest : Math.max(commonest, widths[0] ?? 0);
  const isGappyRow = (cells: string[]) =>
    cells.length >= width &&
    cells.some(isNumber) &&
    (isNumber(cells[0]) || isMissing(cells[0])) &&
    !countsUp(cells);
  while (first > 0 && isGappyRow(rows[first - 1].cells)) first--;
  if (width > MOST_COLUMNS)
    throw new InputError(
      `The table has more than ${MOST_COLUMNS} columns. Put each point on a line of its own.`,
    );
  return { firstLine: rows[first].number, width };
}

function findDecimalMark(rows: Iterable<[number, string[]]>, delimiter: string): DecimalMark {
  const shown = { point: 0, comma: 0 };
  let unclear: string | undefined;
  for (const [number, cells] of rows) {
    for (const cell of cells) {
      const mark = markShownBy(cell);
      if (mark === 'unclear')
        unclear ??= `Line ${number}: ${quoted(cell)} could have a decimal comma or a thousands separator.`;
      else if (mark) shown[mark]++;
      else if (delimiter === ',' && /^0\d{2,}$/.test(cell) && cell !== cells[0])
        throw new InputError(
          `Line ${number}: ${quoted(cell)} looks like the end of a number with a decimal comma, but commas also part the columns. Save the file with semicolons or tabs.`,
        );
    }
    if (shown.point + shown.comma > SAMPLE_LINES) break;
  }
  if (unclear && shown.point + shown.comma === 0)
    throw new InputError(`${unclear} Say which decimal mark the file uses (--decimal).`);
  return shown.comma > shown.point ? 'comma' : 'point';
}

/** HyPar's text output has no header: the indices, the coordinates, then the conserved variables. */
function nameHyparColumns(columns: Column[]): boolean {
  const layout = { 5: ['i', 'x', ...CONSERVED_NAMES[1]], 8: ['i', 'j', 'x', 'y', ...CONSERVED_NAMES[2]] }[
    columns.length
  ];
  const [indices] = columns.map(({ values }) => values);
  const fits = layout && columns.every(({ name }) => name === '') && indices[0] === 0 && indices[1] === 1;
  if (!fits || !columns[layout.indexOf('rho')].values.every((density) => density > 0)) return false;
  columns.forEach((column, index) => (column.name = layout[index]));
  return true;
}

/** Reads CSV, TSV and white-space tables. */
export function readTextTable(text: string, decimal?: DecimalMark): Dataset {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text)?.[1];
  const sample = sampleOf(text);
  const delimiter =
    declared && declared in DELIMITER_NAMES ? declared : guessDelimiter(sample.map((line) => line.text));
  if (!delimiter) {
    const start = sample.length > 0 ? ` Line ${sample[0].number} is ${quoted(sample[0].text)}.` : '';
    throw new InputError(`No rows with two or more numbers were found.${start}`);
  }
  const { firstLine, width } = findBody(sample, delimiter);
  const above: Line[] = [];
  for (const line of linesOf(text)) if (line.number >= firstLine || above.push(line) === 0) break;

  function* bodyRows(): Generator<[number, string[]]> {
    for (const { number, text: line } of linesOf(text)) {
      if (number < firstLine || isComment(line)) continue;
      const cells = splitCells(line, delimiter ?? '');
      if (filledWidth(cells) > 0) yield [number, cells];
    }
  }
  const mark = decimal ?? findDecimalMark(bodyRows(), delimiter);

  const numbers: number[] = [];
  const faults: (string | undefined)[] = [];
  const notes: string[] = [];
  const headerTexts = new Set(above.map((line) => splitCells(line.text, delimiter).join()));
  let words: [number, string[]] | undefined;
  for (const [number, cells] of bodyRows()) {
    const values = cells.map((cell) => parseNumber(cell, mark) ?? (isMissing(cell) ? NaN : undefined));
    if (values[0] === undefined && !isNumber(cells[0]) && !isDataRow(cells)) {
      if (!headerTexts.has(cells.join())) words ??= [number, cells];
      continue;
    }
    if (words)
      throw new InputError(
        `Line ${words[0]}: ${quoted(words[1].join(' '))} stands in the middle of the numbers. Keep one table in a file.`,
      );
    if (filledWidth(cells) > width || (delimiter === WHITE_SPACE && width > 2 && cells.length < width))
      throw new InputError(
        `Line ${number} has ${filledWidth(cells)} cells, but the other rows have ${width}.`,
      );
    checkedCount(numbers.length + width, 'values');
    for (let column = 0; column < width; column++) {
      if (column < cells.length && values[column] === undefined)
        faults[column] ??=
          `Line ${number}, column ${column + 1}: ${quoted(cells[column])} is not a number${isNumber(cells[column]) ? ` with a decimal ${mark}, as the others have` : ''}.`;
      numbers.push(values[column] ?? NaN);
    }
  }
  if (words) notes.push(`The text from line ${words[0]} on (${quoted(words[1].join(' '))}) was left out.`);

  const table = Float64Array.from(numbers);
  const hasRowNames = table[0] === 1 && table[width] === 2;
  const columns = readHeader(above, delimiter, width, hasRowNames).map((heading, index) => ({
    ...heading,
    values: component(table, width, index),
    fault: faults[index],
  }));
  const format = nameHyparColumns(columns)
    ? 'HyPar text'
    : `Text with ${DELIMITER_NAMES[delimiter]} and decimal ${mark}s`;
  return { format, columns, notes, ...readRemarks(above) };
}
