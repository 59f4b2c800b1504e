// From reconstructed values to the numerical flux: Roe averages and characteristic dissipation.

import { kineticEnergy } from './cell-values';
import { AxisSetting, GHOST_CELLS, Profile } from './layout';
import {
  ACOUSTIC_DAMPING,
  axis,
  cellFlows,
  cells,
  COMMON_DAMPING,
  ENERGY,
  ENTHALPY,
  faces,
  FLOW_BYTES,
  FLUX,
  gamma,
  INVERSE_SOUND_SQUARED,
  MASS,
  NORMAL,
  NORMAL_VELOCITY,
  profile,
  profileAt,
  profileStride,
  ROOT_DENSITY,
  SCALED,
  SIGNAL_SPEED,
  TANGENT,
  TANGENT_VELOCITY,
  VALUES_BYTES,
} from './line';
import { countAt } from './memory';
import { add, div, get, inverse, larger, magnitude, mul, put, root, scale, splat, sub } from './simd';

function blend(left: usize, rightShare: v128): v128 {
  const value = get(left);
  return add(value, mul(rightShare, sub(get(left + FLOW_BYTES), value)));
}

/** The flow at each face. The fast operator leaves the advective waves undamped. */
export function roeAverages(target: usize, acousticOnly: bool): void {
  const gammaLessOne = splat(gamma - 1);
  const rusanov = countAt(axis, AxisSetting.rusanov) > 0;
  const levelStride = profileStride;
  let left = cellFlows + (GHOST_CELLS - 1) * FLOW_BYTES;
  let level = profile + (GHOST_CELLS - 1) * levelStride;
  for (let flow = target, last = target + cells * FLOW_BYTES; flow <= last; flow += FLOW_BYTES) {
    const right = left + FLOW_BYTES;
    const rightRoot = get(right + ROOT_DENSITY);
    const rightShare = div(rightRoot, add(get(left + ROOT_DENSITY), rightRoot));
    const un = blend(left + NORMAL_VELOCITY, rightShare);
    const ut = blend(left + TANGENT_VELOCITY, rightShare);
    const enthalpy = blend(left + ENTHALPY, rightShare);
    const soundSquared = mul(gammaLessOne, sub(enthalpy, kineticEnergy(un, ut)));

    const cellSignal = larger(get(left + SIGNAL_SPEED), get(right + SIGNAL_SPEED));
    const signal = larger(cellSignal, add(magnitude(un), root(soundSquared)));
    // The Roe velocity lies between those of its cells, so it cannot be the largest.
    let common = larger(magnitude(get(left + NORMAL_VELOCITY)), magnitude(get(right + NORMAL_VELOCITY)));
    if (acousticOnly) common = splat(0);
    else if (rusanov) common = signal;
    const halfKappa = scale(
      0.5,
      larger(profileAt(level, Profile.pressure), profileAt(level + levelStride, Profile.pressure)),
    );

    put(flow + NORMAL_VELOCITY, un);
    put(flow + TANGENT_VELOCITY, ut);
    put(flow + ENTHALPY, enthalpy);
    put(flow + INVERSE_SOUND_SQUARED, inverse(soundSquared));
    put(flow + COMMON_DAMPING, mul(halfKappa, common));
    put(flow + ACOUSTIC_DAMPING, mul(halfKappa, sub(signal, common)));
    left = right;
    level += levelStride;
  }
}

function damp(flux: usize, commonPart: v128, acousticPart: v128): void {
  put(flux, sub(get(flux), add(commonPart, acousticPart)));
}

/** Turns the mean flux into f̂ = mean − ½μ·J − ½(ν−μ)·PJ, where PJ = (δp/a²)·r + δm·s. */
export function dissipate(faceFlows: usize): void {
  const gammaLessOne = splat(gamma - 1);
  let flow = faceFlows;
  for (
    let face = faces, last = faces + cells * VALUES_BYTES;
    face <= last;
    face += VALUES_BYTES, flow += FLOW_BYTES
  ) {
    const un = get(flow + NORMAL_VELOCITY);
    const ut = get(flow + TANGENT_VELOCITY);
    const massJump = get(face + SCALED + MASS);
    const normalJump = get(face + SCALED + NORMAL);
    const tangentJump = get(face + SCALED + TANGENT);
    const energyJump = get(face + SCALED + ENERGY);
    const kineticJump = sub(
      add(mul(un, normalJump), mul(ut, tangentJump)),
      mul(kineticEnergy(un, ut), massJump),
    );
    const pressureWave = mul(gammaLessOne, sub(energyJump, kineticJump));
    const acoustic = get(flow + ACOUSTIC_DAMPING);
    const alongR = mul(mul(acoustic, get(flow + INVERSE_SOUND_SQUARED)), pressureWave);
    const alongS = mul(acoustic, sub(normalJump, mul(un, massJump)));
    const common = get(flow + COMMON_DAMPING);
    damp(face + FLUX + MASS, mul(common, massJump), alongR);
    damp(face + FLUX + NORMAL, mul(common, normalJump), add(mul(alongR, un), alongS));
    damp(face + FLUX + TANGENT, mul(common, tangentJump), mul(alongR, ut));
    damp(
      face + FLUX + ENERGY,
      mul(common, energyJump),
      add(mul(alongR, get(flow + ENTHALPY)), mul(alongS, un)),
    );
  }
}
