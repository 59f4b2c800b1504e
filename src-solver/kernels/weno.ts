// WENO5 in the form of Jiang and Wu: a fourth-order central value plus multiples of three third differences.
// The weights of both sides fold into those three multiples, which is all that a frozen stencil stores.

import { VECTOR, WENO_WEIGHT_BYTES } from './layout';
import {
  cells,
  ENERGY,
  faces,
  FLUX,
  hasGravity,
  MASS,
  NORMAL,
  PROFILE_FOR_ENERGY,
  PROFILE_FOR_MOMENTUM,
  SCALED,
  STATE_BYTES,
  states,
  TANGENT,
  values,
  VALUES_BYTES,
} from './line';
import { add, add3, get, inverse, mul, put, scale, splat, sub } from './simd';
import { centreIndicator, roughness, sideIndicator, weightSum } from './smoothness';
import { point } from './upwind';

// The multiples for one quantity at one face. Each face has eight quantities.
const LEFT_THIRD = 0;
const MIDDLE_THIRD = VECTOR;
const RIGHT_THIRD = 2 * VECTOR;

function multiplesOf(face: usize, quantity: i32): usize {
  return face + 3 * quantity;
}

/** Weighs the five values from `first` on: left-biased for the face after them, right-biased for the one before. */
function weighCell(first: usize, stride: i32, faceBefore: usize, forJump: bool): void {
  const b = get(first + stride);
  const c = get(first + 2 * stride);
  const d = get(first + 3 * stride);
  const before = sub(c, b);
  const after = sub(d, c);
  const roughLeft = roughness(sideIndicator(sub(b, get(first)), before));
  const roughCentre = roughness(centreIndicator(before, after));
  const roughRight = roughness(sideIndicator(sub(get(first + 4 * stride), d), after));
  const left = mul(roughCentre, roughRight);
  const centre = mul(roughLeft, roughRight);
  const right = mul(roughLeft, roughCentre);
  const perLeftBiased = inverse(weightSum(0.1, left, centre, 0.3, right));
  const perRightBiased = inverse(weightSum(0.1, right, centre, 0.3, left));

  // A jump takes right minus left; a mean takes half their sum.
  const leftFactor: f64 = forJump ? 1 : -0.5;
  const rightFactor: f64 = forJump ? 1 : 0.5;
  const faceAfter = faceBefore + WENO_WEIGHT_BYTES;
  const rightMiddle = scale(rightFactor * 0.05, mul(left, perRightBiased));
  put(faceBefore + RIGHT_THIRD, scale(rightFactor / 30, mul(right, perRightBiased)));
  put(faceBefore + MIDDLE_THIRD, add(get(faceBefore + MIDDLE_THIRD), rightMiddle));
  const leftMiddle = scale(leftFactor * 0.05, mul(right, perLeftBiased));
  put(faceAfter + LEFT_THIRD, scale(leftFactor / 30, mul(left, perLeftBiased)));
  put(faceAfter + MIDDLE_THIRD, forJump ? sub(leftMiddle, splat(1.0 / 6)) : leftMiddle);
}

/** Flux weights come from the flux, and jump weights from the unscaled state. The first record is a spare. */
export function wenoWeights(weights: usize): void {
  let value = values;
  let state = states;
  for (
    let face = weights, last = weights + (cells + 1) * WENO_WEIGHT_BYTES;
    face <= last;
    face += WENO_WEIGHT_BYTES
  ) {
    for (let component = 0; component < STATE_BYTES; component += VECTOR) {
      weighCell(value + FLUX + component, VALUES_BYTES, multiplesOf(face, FLUX + component), false);
      weighCell(state + component, STATE_BYTES, multiplesOf(face, SCALED + component), true);
    }
    value += VALUES_BYTES;
    state += STATE_BYTES;
  }
}

function combine(stencil: usize, multiples: usize, forJump: bool): v128 {
  const p1 = point(stencil, 1);
  const p2 = point(stencil, 2);
  const p3 = point(stencil, 3);
  const p4 = point(stencil, 4);
  const slopeLeft = sub(p2, p1);
  const slope = sub(p3, p2);
  const slopeRight = sub(p4, p3);
  const curveLeft = sub(slope, slopeLeft);
  const curveRight = sub(slopeRight, slope);
  const curveFarLeft = sub(slopeLeft, sub(p1, point(stencil, 0)));
  const curveFarRight = sub(sub(point(stencil, 5), p4), slopeRight);
  const thirds = add3(
    mul(get(multiples + LEFT_THIRD), sub(curveLeft, curveFarLeft)),
    mul(get(multiples + MIDDLE_THIRD), sub(curveRight, curveLeft)),
    mul(get(multiples + RIGHT_THIRD), sub(curveFarRight, curveRight)),
  );
  if (forJump) return thirds;
  return add(scale(0.5, add(p2, p3)), sub(thirds, scale(1.0 / 12, add(curveLeft, curveRight))));
}

function reconstructComponent(face: usize, stencil: usize, weights: usize, component: i32): void {
  put(
    face + FLUX + component,
    combine(stencil + FLUX + component, multiplesOf(weights, FLUX + component), false),
  );
  put(
    face + SCALED + component,
    combine(stencil + SCALED + component, multiplesOf(weights, SCALED + component), true),
  );
}

export function reconstructWeno(lineWeights: usize): void {
  const withProfile = hasGravity;
  let stencil = values;
  let weights = lineWeights + WENO_WEIGHT_BYTES;
  for (let face = faces, last = faces + cells * VALUES_BYTES; face <= last; face += VALUES_BYTES) {
    reconstructComponent(face, stencil, weights, MASS);
    reconstructComponent(face, stencil, weights, NORMAL);
    reconstructComponent(face, stencil, weights, TANGENT);
    reconstructComponent(face, stencil, weights, ENERGY);
    if (withProfile) {
      const pressure = stencil + PROFILE_FOR_MOMENTUM;
      put(face + PROFILE_FOR_MOMENTUM, combine(pressure, multiplesOf(weights, FLUX + NORMAL), false));
      put(face + PROFILE_FOR_ENERGY, combine(pressure, multiplesOf(weights, FLUX + ENERGY), false));
    }
    stencil += VALUES_BYTES;
    weights += WENO_WEIGHT_BYTES;
  }
}
