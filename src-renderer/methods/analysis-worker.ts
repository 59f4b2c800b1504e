// Analyses methods off the window's thread, since a large tableau takes longer than a keystroke.

import type { Method } from '../../src-solver/case/method-schema.ts';
import { methodFacts } from '../../src-solver/methods/facts.ts';
import { regionPlots } from './region-plots.ts';

const analyse = (method: Method) => ({ facts: methodFacts(method), plots: regionPlots(method) });
export type Analysis = ReturnType<typeof analyse>;

self.onmessage = ({ data }: MessageEvent<Method>) => self.postMessage(analyse(data));
