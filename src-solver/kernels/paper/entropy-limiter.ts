// The correction that turns upwind5 into advective-weno5: WENO-Z on the entropy wave alone. It is ours.

import { GHOST_CELLS } from '../layout';
import { addTo, get, splat, square } from '../simd';
import { centreIndicator, sideIndicator, weightSum } from '../smoothness';
import { kineticEnergy } from './cell-values';
import {
  ENERGY,
  ENTROPY,
  FLOW_BYTES,
  FLUX,
  MASS,
  NORMAL,
  NORMAL_VELOCITY,
  Profile,
  TANGENT,
  TANGENT_VELOCITY,
  VALUES_BYTES,
} from './layout';
import { cellFlows, cells, faceFlows, faces, profile, profileAt, profileStride } from './line';

/** Point k of the five around the upwind cell, counted from upwind. */
function upwindPoint(stencil: usize, k: i32, flowsRight: v128): v128 {
  return v128.bitselect(get(stencil + k * FLOW_BYTES), get(stencil + (5 - k) * FLOW_BYTES), flowsRight);
}

/** The WENO-Z reconstruction minus the linear one. */
function limiterCorrection(stencil: usize, flowsRight: v128, epsilon: v128): v128 {
  const b = upwindPoint(stencil, 1, flowsRight);
  const c = upwindPoint(stencil, 2, flowsRight);
  const d = upwindPoint(stencil, 3, flowsRight);
  const farSlope = b - upwindPoint(stencil, 0, flowsRight);
  const before = c - b;
  const after = d - c;
  const nearSlope = upwindPoint(stencil, 4, flowsRight) - d;
  const farIndicator = sideIndicator(farSlope, before);
  const nearIndicator = sideIndicator(nearSlope, after);
  const roughFar = square(epsilon + farIndicator);
  const roughCentre = square(epsilon + centreIndicator(before, after));
  const roughNear = square(epsilon + nearIndicator);

  // αₖ = cₖ·(1 + τ²/roughₖ), times the product of the roughnesses so that one division serves.
  const tauSquared = square(farIndicator - nearIndicator);
  const far = roughCentre * roughNear;
  const centre = roughFar * roughNear;
  const near = roughFar * roughCentre;
  const mean = weightSum(0.1, far, centre, 0.3, near);
  const perSum = tauSquared / (far * roughFar + tauSquared * mean);

  const curvature = after - before;
  const farThird = curvature - (before - farSlope);
  const nearThird = nearSlope - after - curvature;
  const farPart = (0.1 / 3) * ((mean - far) * farThird);
  const nearPart = (0.3 / 6) * ((mean - near) * nearThird);
  return perSum * (farPart + nearPart);
}

export function limitEntropyWave(epsilon: f64): void {
  const epsilons = splat(epsilon);
  const levelStride = profileStride;
  let stencil = cellFlows + ENTROPY;
  let flow = faceFlows;
  let level = profile + (GHOST_CELLS - 1) * levelStride;
  for (let face = faces, last = faces + cells * VALUES_BYTES; face <= last; face += VALUES_BYTES) {
    const un = get(flow + NORMAL_VELOCITY);
    const ut = get(flow + TANGENT_VELOCITY);
    const density =
      0.5 * (profileAt(level, Profile.density) + profileAt(level + levelStride, Profile.density));
    const massFlux = density * un * limiterCorrection(stencil, f64x2.ge(un, splat(0)), epsilons);
    addTo(face + FLUX + MASS, massFlux);
    addTo(face + FLUX + NORMAL, massFlux * un);
    addTo(face + FLUX + TANGENT, massFlux * ut);
    addTo(face + FLUX + ENERGY, massFlux * kineticEnergy(un, ut));
    stencil += FLOW_BYTES;
    flow += FLOW_BYTES;
    level += levelStride;
  }
}
