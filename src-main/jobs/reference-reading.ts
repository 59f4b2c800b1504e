// Reading a reference file, on a worker thread so that a large one blocks nothing.

import type { Points } from '../../src-solver/analysis/compare.ts';
import { InputError } from '../../src-solver/case/input-error.ts';
import { middleCut } from '../../src-solver/case/sampling.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import type { ReadingOptions } from '../contract/comparison.ts';
import type { ReferencePreview } from '../contract/messages.ts';
import type { Dataset } from '../files/readers/dataset.ts';
import { interpret, MissingCut } from '../files/readers/interpret.ts';
import { readDataset, type Source } from '../files/readers/read-dataset.ts';

const PREVIEW_ROWS = 5;
const PREVIEW_COLUMNS = 40;

/** Correcting a column or a unit must not read the file again. */
let cached: { key: string; dataset: Dataset } | undefined;

function interpretSomewhere(
  dataset: Dataset,
  flowCase: Case,
  options: ReadingOptions,
): ReturnType<typeof interpret> {
  try {
    return interpret(dataset, flowCase, options);
  } catch (error) {
    if (!(error instanceof MissingCut)) throw error;
    const found = interpret(dataset, flowCase, { ...options, cut: middleCut(flowCase, error.axis) });
    found.reading.notes.push(
      'The file does not say where the curve lies, so the middle of the domain was assumed.',
    );
    return found;
  }
}

/** A file that cannot be interpreted still gets a preview, so that the user can see what to correct. */
export async function previewReference(order: {
  source: Source;
  flowCase: Case;
  options: ReadingOptions;
}): Promise<{ preview: ReferencePreview; points?: Points }> {
  const { source, flowCase, options } = order;
  const preview: ReferencePreview = { format: '', rows: 0, columns: [] };
  try {
    const key = JSON.stringify([options.time, options.decimal]);
    if (cached?.key !== key) cached = { key, dataset: await readDataset(source, options) };
    const { format, columns } = cached.dataset;
    preview.format = format;
    preview.rows = columns[0].values.length;
    preview.columns = columns.slice(0, PREVIEW_COLUMNS).map(({ name, group, values }) => ({
      name: [group, name].filter(Boolean).join(': '),
      sample: Array.from(values.subarray(0, PREVIEW_ROWS), (value) =>
        Number.isFinite(value) ? value : null,
      ),
    }));
    const { reading, points } = interpretSomewhere(cached.dataset, flowCase, options);
    return { preview: { ...preview, reading }, points };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { preview: { ...preview, problem: error.message } };
  }
}
