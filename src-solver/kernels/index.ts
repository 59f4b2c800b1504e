// The kernels that the solver calls. Those that start with (from, to) can be shared among threads.

export { collectCouplings, factorIncomplete, fillImpulses, solveIncomplete } from './block-jacobi';
export { factorModes, solveModes } from './fourier-modes';
export { restoreRows, transformRows } from './fourier-rows';
export { measureRows } from './measure';
export { setScratch } from './memory';
export { freezeWeights, linearise, sweepFast, sweepTotal } from './sweeps';
export { combineVectors, dotBlocks, scaleDifference, sumPartials } from './vectors';
