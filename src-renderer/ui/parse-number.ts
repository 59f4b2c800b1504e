/** A typed number. A comma is always a decimal one, and spaces may group digits. */
export function parseTypedNumber(text: string): number | undefined {
  const plain = text.replace(/\s/g, '').replaceAll('−', '-').replace(',', '.');
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Rows of numbers from a spreadsheet or a text file. A first line of names is passed over, if it wants metres. */
export function parsePastedRows(text: string, columns: number): number[][] {
  const lines = text.split(/\r\n?|\n/).map((line, index) => ({ line: line.trim(), number: index + 1 }));
  const filled = lines.filter(({ line }) => line !== '');
  if (!/\d/.test(filled[0].line)) {
    const unit = /(?<![a-z])(km|ft|feet|miles?)(?![a-z])/i.exec(filled[0].line);
    if (unit) throw new Error(`Line ${filled[0].number} says ${unit[0]}. Give the lengths in metres.`);
    filled.shift();
  }
  return filled.map(({ line, number }) => {
    // Beside any other separator, a comma is a decimal one.
    const separator = [/[\t;]/, /, +/, / +/].find((each) => each.test(line)) ?? ',';
    const cells = line.split(separator).map(parseTypedNumber);
    if (cells.length === columns && cells.every((cell) => cell !== undefined)) return cells;
    throw new Error(`Line ${number} is not ${columns} numbers: ${line.slice(0, 40)}`);
  });
}
