// The correction that turns upwind5 into advective-weno5: WENO-Z on the entropy wave alone.

import { kineticEnergy } from './cell-values';
import { GHOST_CELLS, Profile } from './layout';
import {
  cellFlows,
  cells,
  ENERGY,
  ENTROPY,
  faceFlows,
  faces,
  FLOW_BYTES,
  FLUX,
  MASS,
  NORMAL,
  NORMAL_VELOCITY,
  profile,
  profileAt,
  profileStride,
  TANGENT,
  TANGENT_VELOCITY,
  VALUES_BYTES,
} from './line';
import { add, div, get, mul, put, scale, splat, square, sub } from './simd';
import { centreIndicator, sideIndicator, weightSum } from './smoothness';

/** Point k of the five around the upwind cell, counted from upwind. */
function upwindPoint(stencil: usize, k: i32, flowsRight: v128): v128 {
  return v128.bitselect(get(stencil + k * FLOW_BYTES), get(stencil + (5 - k) * FLOW_BYTES), flowsRight);
}

/** The WENO-Z reconstruction minus the linear one. */
function limiterCorrection(stencil: usize, flowsRight: v128, epsilon: v128): v128 {
  const b = upwindPoint(stencil, 1, flowsRight);
  const c = upwindPoint(stencil, 2, flowsRight);
  const d = upwindPoint(stencil, 3, flowsRight);
  const farSlope = sub(b, upwindPoint(stencil, 0, flowsRight));
  const before = sub(c, b);
  const after = sub(d, c);
  const nearSlope = sub(upwindPoint(stencil, 4, flowsRight), d);
  const farIndicator = sideIndicator(farSlope, before);
  const nearIndicator = sideIndicator(nearSlope, after);
  const roughFar = square(add(epsilon, farIndicator));
  const roughCentre = square(add(epsilon, centreIndicator(before, after)));
  const roughNear = square(add(epsilon, nearIndicator));

  // αₖ = cₖ·(1 + τ²/roughₖ), times the product of the roughnesses so that one division serves.
  const tauSquared = square(sub(farIndicator, nearIndicator));
  const far = mul(roughCentre, roughNear);
  const centre = mul(roughFar, roughNear);
  const near = mul(roughFar, roughCentre);
  const mean = weightSum(0.1, far, centre, 0.3, near);
  const perSum = div(tauSquared, add(mul(far, roughFar), mul(tauSquared, mean)));

  const curvature = sub(after, before);
  const farThird = sub(curvature, sub(before, farSlope));
  const nearThird = sub(sub(nearSlope, after), curvature);
  const farPart = scale(0.1 / 3, mul(sub(mean, far), farThird));
  const nearPart = scale(0.3 / 6, mul(sub(mean, near), nearThird));
  return mul(perSum, add(farPart, nearPart));
}

function addTo(flux: usize, amount: v128): void {
  put(flux, add(get(flux), amount));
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
    const density = scale(
      0.5,
      add(profileAt(level, Profile.density), profileAt(level + levelStride, Profile.density)),
    );
    const massFlux = mul(mul(density, un), limiterCorrection(stencil, f64x2.ge(un, splat(0)), epsilons));
    addTo(face + FLUX + MASS, massFlux);
    addTo(face + FLUX + NORMAL, mul(massFlux, un));
    addTo(face + FLUX + TANGENT, mul(massFlux, ut));
    addTo(face + FLUX + ENERGY, mul(massFlux, kineticEnergy(un, ut)));
    stencil += FLOW_BYTES;
    flow += FLOW_BYTES;
    level += levelStride;
  }
}
