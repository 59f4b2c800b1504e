// What the kernels and their callers must agree on. This file is both AssemblyScript and TypeScript.
// An enum of settings lists the slots of a record of doubles in shared memory; sizes are in bytes.

/** One SIMD vector: the same quantity on two lines, or one complex number. */
export const VECTOR = 16;
export const GHOST_CELLS = 3;
/** State vectors are padded to whole blocks. Sums are formed block by block, whatever the thread count. */
export const BLOCK_BYTES = 2048;

export enum Reconstruction {
  firstOrder,
  upwind,
  weno,
  compact,
  compactWeno,
}

export enum AxisSetting {
  cells,
  lines,
  cellStride,
  lineStride,
  variableBytes,
  normalOffset,
  tangentOffset,
  inverseSpacing,
  gamma,
  reconstruction,
  rusanov,
  /** For each position, ghosts included: the byte offset of its cell, and the sign of its normal momentum. */
  sources,
  profile,
  profileCellStride,
  profilePairStride,
  hasGravity,
  plainGravity,
  /** The limiter's ε; 0 turns the limiter off. */
  entropyEpsilon,
  p0,
  /** Frozen weights; 0 takes fresh ones at every evaluation. */
  weights,
  weightsPairStride,
  linearisation,
}

/** The resting atmosphere at one position, one vector each. */
export enum Profile {
  density,
  pressure,
  inverseDensity,
  inversePressure,
  gravityFactor,
  size,
}

/** Bytes for each position of a pair of lines. */
export const LINEARISATION_BYTES = 10 * VECTOR;
export const WENO_WEIGHT_BYTES = 24 * VECTOR;
export const COMPACT_WEIGHT_BYTES = 48 * VECTOR;
export const LINE_SCRATCH_BYTES = 104 * VECTOR;

/** What `measureRows` reports for each row. */
export enum RowMeasure {
  mass,
  momentumX,
  momentumY,
  energy,
  leastDensity,
  leastPressure,
  advectiveRate,
  signalSpeed,
  speed,
  mach,
  size,
}

export enum FftPassSetting {
  radix,
  /** The length of the transforms that remain after this pass. */
  remaining,
  /** The number of transforms that are interleaved before it. */
  interleaved,
  twiddles,
  roots,
  /** For Rader's algorithm: the plan one shorter than the radix, the order of its points and its filter. */
  innerPlan,
  order,
  filter,
  next,
}
/** A point of two complex transforms: both real parts, then both imaginary parts. */
export const FFT_POINT = 2 * VECTOR;

export enum FourierSetting {
  nx,
  ny,
  walls,
  halfBandwidth,
  windU,
  windV,
  soundSpeed,
  plan,
  rotations,
  phases,
  positions,
  rowStencils,
  columnStencils,
  gravity,
  spectrum,
  factors,
}
/** A stencil reaches three cells each way. */
export const STENCIL_POINTS = 7;
/** Vectors in one row of the factors, before its 2×2 blocks. */
export const ELIMINATION_VECTORS = 5;

export enum JacobiSetting {
  nx,
  ny,
  couplings,
  pivots,
  work,
}
export enum Neighbour {
  centre,
  west,
  east,
  south,
  north,
  size,
}
export const MATRIX_BYTES = 128;
/** Cells of one colour are never neighbours, also across a periodic boundary. */
export const PROBE_COLOURS = 4;
