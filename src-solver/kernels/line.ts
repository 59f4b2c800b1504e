// A sweep works on two grid lines at a time, one in each SIMD lane. It copies them, with their ghost cells,
// into buffers where momentum is normal and tangential. So one set of kernels serves both directions.

import { AxisSetting, GHOST_CELLS, LINEARISATION_BYTES, Profile, VECTOR } from './layout';
import { addressAt, countAt, scratch, setting } from './memory';
import { add, get, getLanes, getSplat, mul, put, putLanes, splat, sub } from './simd';

// The components of a state or a flux.
export const MASS = 0;
export const NORMAL = VECTOR;
export const TANGENT = 2 * VECTOR;
export const ENERGY = 3 * VECTOR;
export const STATE_BYTES = 4 * VECTOR;

// The quantities that are reconstructed. At a face, FLUX and the two profiles hold the mean of both sides,
// and SCALED holds the jump. φ is there twice, to share the weights of normal momentum and of energy.
export const FLUX = 0;
export const SCALED = STATE_BYTES;
export const PROFILE_FOR_MOMENTUM = 2 * STATE_BYTES;
export const PROFILE_FOR_ENERGY = PROFILE_FOR_MOMENTUM + VECTOR;
export const VALUES_BYTES = PROFILE_FOR_ENERGY + VECTOR;

// The flow in a cell or at a face: four vectors that define its acoustic waves, then three more.
export const NORMAL_VELOCITY = 0;
export const TANGENT_VELOCITY = VECTOR;
export const ENTHALPY = 2 * VECTOR;
export const INVERSE_SOUND_SQUARED = 3 * VECTOR;
export const WAVES_BYTES = 4 * VECTOR;
export const ROOT_DENSITY = 3 * VECTOR;
export const SIGNAL_SPEED = 4 * VECTOR;
export const ENTROPY = 5 * VECTOR;
/** Half the dissipation that acts on every wave, and half of what the acoustic waves get on top. */
export const COMMON_DAMPING = 4 * VECTOR;
export const ACOUSTIC_DAMPING = 5 * VECTOR;
export const FLOW_BYTES = 6 * VECTOR;

export let axis: usize = 0;
export let cells = 0;
/** Cells and ghost cells. */
export let positions = 0;
export let gamma: f64 = 0;
export let hasGravity = false;

export let states: usize = 0;
export let values: usize = 0;
export let cellFlows: usize = 0;
export let faces: usize = 0;
export let faceFlows: usize = 0;
export let rightBiased: usize = 0;
export let freshWeights: usize = 0;

export let profile: usize = 0;
export let profileStride: usize = 0;
/** The stored linearisation of these lines. */
export let linearCells: usize = 0;
export let linearFaces: usize = 0;
let firstLine: usize = 0;
let secondLine: usize = 0;

export function selectAxis(record: usize): void {
  axis = record;
  cells = countAt(axis, AxisSetting.cells);
  positions = cells + 2 * GHOST_CELLS;
  gamma = setting(axis, AxisSetting.gamma);
  hasGravity = countAt(axis, AxisSetting.hasGravity) > 0;
  profileStride = addressAt(axis, AxisSetting.profileCellStride);
  states = scratch;
  values = states + positions * STATE_BYTES;
  cellFlows = values + positions * VALUES_BYTES;
  faces = cellFlows + positions * FLOW_BYTES;
  faceFlows = faces + positions * VALUES_BYTES;
  rightBiased = faceFlows + positions * FLOW_BYTES;
  freshWeights = rightBiased + positions * VALUES_BYTES;
}

export function selectPair(pair: i32): void {
  const lineStride = addressAt(axis, AxisSetting.lineStride);
  firstLine = 2 * pair * lineStride;
  // An odd last line is paired with itself.
  secondLine = min(2 * pair + 1, countAt(axis, AxisSetting.lines) - 1) * lineStride;
  profile = addressAt(axis, AxisSetting.profile) + pair * addressAt(axis, AxisSetting.profilePairStride);
  linearCells = addressAt(axis, AxisSetting.linearisation) + pair * positions * LINEARISATION_BYTES;
  linearFaces = linearCells + positions * WAVES_BYTES;
}

export function profileAt(level: usize, entry: Profile): v128 {
  return get(level + entry * VECTOR);
}

export function gatherStates(input: usize): void {
  const normal = addressAt(axis, AxisSetting.normalOffset);
  const tangent = addressAt(axis, AxisSetting.tangentOffset);
  const energy = 3 * addressAt(axis, AxisSetting.variableBytes);
  const first = input + firstLine;
  const second = input + secondLine;
  let source = addressAt(axis, AxisSetting.sources);
  for (let state = states, end = values; state < end; state += STATE_BYTES, source += 16) {
    const offset = load<usize>(source);
    const a = first + offset;
    const b = second + offset;
    put(state + MASS, getLanes(a, b));
    put(state + NORMAL, mul(getSplat(source + 8), getLanes(a + normal, b + normal)));
    put(state + TANGENT, getLanes(a + tangent, b + tangent));
    put(state + ENERGY, getLanes(a + energy, b + energy));
  }
}

function emit(a: usize, b: usize, tendency: v128, accumulate: bool): void {
  putLanes(a, b, accumulate ? add(getLanes(a, b), tendency) : tendency);
}

function inflow(face: usize): v128 {
  return sub(get(face), get(face + VALUES_BYTES));
}

function scatter(output: usize, accumulate: bool, withGravity: bool): void {
  const normal = addressAt(axis, AxisSetting.normalOffset);
  const tangent = addressAt(axis, AxisSetting.tangentOffset);
  const energy = 3 * addressAt(axis, AxisSetting.variableBytes);
  const cellStride = addressAt(axis, AxisSetting.cellStride);
  const perLength = splat(setting(axis, AxisSetting.inverseSpacing));
  const plainGravity = splat(setting(axis, AxisSetting.plainGravity));
  const levelStride = profileStride;
  let a = output + firstLine;
  let b = output + secondLine;
  let state = states + GHOST_CELLS * STATE_BYTES;
  let level = profile + GHOST_CELLS * levelStride;
  for (let face = faces, end = faces + cells * VALUES_BYTES; face < end; face += VALUES_BYTES) {
    let momentumRate = mul(perLength, inflow(face + NORMAL));
    let energyRate = mul(perLength, inflow(face + ENERGY));
    if (withGravity) {
      const factor = profileAt(level, Profile.gravityFactor);
      const pullOnMass = add(plainGravity, mul(factor, inflow(face + PROFILE_FOR_MOMENTUM)));
      const pullOnMomentum = add(plainGravity, mul(factor, inflow(face + PROFILE_FOR_ENERGY)));
      momentumRate = sub(momentumRate, mul(get(state + MASS), pullOnMass));
      energyRate = sub(energyRate, mul(get(state + NORMAL), pullOnMomentum));
      state += STATE_BYTES;
      level += levelStride;
    }
    emit(a, b, mul(perLength, inflow(face + MASS)), accumulate);
    emit(a + normal, b + normal, momentumRate, accumulate);
    emit(a + tangent, b + tangent, mul(perLength, inflow(face + TANGENT)), accumulate);
    emit(a + energy, b + energy, energyRate, accumulate);
    a += cellStride;
    b += cellStride;
  }
}

/** Writes, or adds, the flux differences and gravity of the two lines to `output`. */
export function scatterTendencies(output: usize, accumulate: bool): void {
  if (accumulate) scatter(output, true, hasGravity);
  else scatter(output, false, hasGravity);
}
