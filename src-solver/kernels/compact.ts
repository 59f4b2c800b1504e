// CRWENO5 and its linear limit. With weights ω₁ (far upwind) and ω₃ (downwind), three times the scheme is
//   (1+ω₁−ω₃)·f̂₋ + (2−ω₁)·f̂ + ω₃·f̂₊ = ½[ω₁·f₋ + (5−4ω₃)·f + (1−ω₁+4ω₃)·f₊].
// The right-biased side is the mirror image, so it runs the same code along the line backwards.
// The first and last face take the non-compact formula, and so the system is never cyclic.

import { COMPACT_WEIGHT_BYTES, VECTOR } from './layout';
import {
  cells,
  ENERGY,
  faces,
  FLUX,
  hasGravity,
  NORMAL,
  PROFILE_FOR_ENERGY,
  PROFILE_FOR_MOMENTUM,
  rightBiased,
  SCALED,
  STATE_BYTES,
  states,
  values,
  VALUES_BYTES,
} from './line';
import { add, add3, get, inverse, mul, put, scale, splat, sub } from './simd';
import { centreIndicator, roughness, sideIndicator, weightSum } from './smoothness';
import { isJump } from './upwind';

// One row of one system. A face has a row for each of eight quantities, left-biased, then right-biased.
const FAR_WEIGHT = 0;
const NEAR_WEIGHT = VECTOR;
const INVERSE_PIVOT = 2 * VECTOR;
const ROW_BYTES = 3 * VECTOR;
const SIDE_BYTES = COMPACT_WEIGHT_BYTES / 2;

function putWeights(row: usize, far: v128, centre: v128, near: v128, atEdge: bool): void {
  const farOptimum: f64 = atEdge ? 0.1 : 0.2;
  const perSum = inverse(weightSum(farOptimum, far, centre, 0.3, near));
  put(row + FAR_WEIGHT, mul(scale(farOptimum, far), perSum));
  put(row + NEAR_WEIGHT, mul(scale(0.3, near), perSum));
}

function weighCell(first: usize, stride: i32, rowBefore: usize, faceBefore: i32, optimal: bool): void {
  let left = splat(1);
  let centre = left;
  let right = left;
  if (!optimal) {
    const b = get(first + stride);
    const c = get(first + 2 * stride);
    const d = get(first + 3 * stride);
    const roughLeft = roughness(sideIndicator(sub(b, get(first)), sub(c, b)));
    const roughCentre = roughness(centreIndicator(sub(c, b), sub(d, c)));
    const roughRight = roughness(sideIndicator(sub(get(first + 4 * stride), d), sub(d, c)));
    left = mul(roughCentre, roughRight);
    centre = mul(roughLeft, roughRight);
    right = mul(roughLeft, roughCentre);
  }
  putWeights(
    rowBefore + COMPACT_WEIGHT_BYTES,
    left,
    centre,
    right,
    faceBefore < 0 || faceBefore >= cells - 1,
  );
  putWeights(rowBefore + SIDE_BYTES, right, centre, left, faceBefore <= 0 || faceBefore >= cells);
}

function lowerDiagonal(row: usize): v128 {
  return add(splat(1), sub(get(row + FAR_WEIGHT), get(row + NEAR_WEIGHT)));
}
function upperOverPivot(row: usize): v128 {
  return mul(get(row + NEAR_WEIGHT), get(row + INVERSE_PIVOT));
}

function factorSide(firstRows: usize, direction: i32): void {
  const stride = direction * COMPACT_WEIGHT_BYTES;
  for (let offset = 0; offset < SIDE_BYTES; offset += ROW_BYTES)
    put(firstRows + offset + INVERSE_PIVOT, splat(0));
  for (let face = 1, rows = firstRows + stride; face < cells; face++, rows += stride)
    for (let row = rows; row < rows + SIDE_BYTES; row += ROW_BYTES) {
      const diagonal = sub(splat(2), get(row + FAR_WEIGHT));
      put(row + INVERSE_PIVOT, inverse(sub(diagonal, mul(lowerDiagonal(row), upperOverPivot(row - stride)))));
    }
}

/** Weighs and factors the systems of a pair of lines. The first record is a spare. */
export function compactWeights(weights: usize, optimal: bool): void {
  for (let position = 0; position <= cells + 1; position++) {
    const rows = weights + position * COMPACT_WEIGHT_BYTES;
    const value = values + position * VALUES_BYTES;
    const state = states + position * STATE_BYTES;
    for (let component = 0; component < STATE_BYTES; component += VECTOR) {
      weighCell(value + FLUX + component, VALUES_BYTES, rows + 3 * (FLUX + component), position - 1, optimal);
      weighCell(state + component, STATE_BYTES, rows + 3 * (SCALED + component), position - 1, optimal);
    }
  }
  factorSide(weights + COMPACT_WEIGHT_BYTES, 1);
  factorSide(weights + (cells + 1) * COMPACT_WEIGHT_BYTES + SIDE_BYTES, -1);
}

function edgeValue(centre: usize, stride: i32, row: usize): v128 {
  const far = get(row + FAR_WEIGHT);
  const near = get(row + NEAR_WEIGHT);
  const own = get(centre);
  const behind = sub(get(centre - stride), own);
  const ahead = sub(get(centre + stride), own);
  const fromFar = sub(scale(2, sub(get(centre - 2 * stride), own)), scale(7, behind));
  const fromCentre = sub(scale(2, ahead), behind);
  const fromNear = sub(scale(5, ahead), sub(get(centre + 2 * stride), own));
  const sum = add3(mul(far, fromFar), mul(sub(splat(1), add(far, near)), fromCentre), mul(near, fromNear));
  return add(own, scale(1.0 / 6, sum));
}

function eliminate(target: usize, centre: usize, stride: i32, row: usize): void {
  const own = get(centre);
  const ahead = get(centre + stride);
  const farPart = mul(get(row + FAR_WEIGHT), scale(0.5, sub(get(centre - stride), ahead)));
  const rise = sub(ahead, own);
  const nearPart = mul(get(row + NEAR_WEIGHT), add(rise, rise));
  const source = add3(farPart, nearPart, add(scale(3, own), scale(0.5, rise)));
  put(target, mul(get(row + INVERSE_PIVOT), sub(source, mul(lowerDiagonal(row), get(target - stride)))));
}

/** The row that a quantity uses: φ borrows those of the normal momentum flux and the energy flux. */
function rowOf(rows: usize, quantity: i32): usize {
  if (quantity < PROFILE_FOR_MOMENTUM) return rows + 3 * quantity;
  return rows + 3 * (quantity < PROFILE_FOR_ENERGY ? FLUX + NORMAL : FLUX + ENERGY);
}

/** The Thomas algorithm for every quantity, from the first face in `direction` to the last and back. */
function solveSide(
  firstTarget: usize,
  firstCentre: usize,
  firstRows: usize,
  direction: i32,
  quantities: i32,
): void {
  const stride = direction * VALUES_BYTES;
  const rowStride = direction * COMPACT_WEIGHT_BYTES;
  const lastFace = cells;
  let target = firstTarget;
  let centre = firstCentre;
  let rows = firstRows;
  for (let face = 0; face <= lastFace; face++, target += stride, centre += stride, rows += rowStride) {
    if (face > 0 && face < lastFace)
      for (let quantity = 0; quantity < quantities; quantity += VECTOR)
        eliminate(target + quantity, centre + quantity, stride, rowOf(rows, quantity));
    else
      for (let quantity = 0; quantity < quantities; quantity += VECTOR)
        put(target + quantity, edgeValue(centre + quantity, stride, rowOf(rows, quantity)));
  }
  target -= 2 * stride;
  rows -= 2 * rowStride;
  for (let face = lastFace - 1; face > 0; face--, target -= stride, rows -= rowStride)
    for (let quantity = 0; quantity < quantities; quantity += VECTOR) {
      const unknown = target + quantity;
      put(unknown, sub(get(unknown), mul(upperOverPivot(rowOf(rows, quantity)), get(unknown + stride))));
    }
}

export function reconstructCompact(weights: usize): void {
  const quantities = hasGravity ? VALUES_BYTES : PROFILE_FOR_MOMENTUM;
  const lastFace = cells * VALUES_BYTES;
  const lastRows = weights + (cells + 1) * COMPACT_WEIGHT_BYTES + SIDE_BYTES;
  solveSide(faces, values + 2 * VALUES_BYTES, weights + COMPACT_WEIGHT_BYTES, 1, quantities);
  solveSide(rightBiased + lastFace, values + lastFace + 3 * VALUES_BYTES, lastRows, -1, quantities);
  for (
    let face = faces, other = rightBiased, last = faces + lastFace;
    face <= last;
    face += VALUES_BYTES, other += VALUES_BYTES
  )
    for (let quantity = 0; quantity < quantities; quantity += VECTOR) {
      const left = get(face + quantity);
      const right = get(other + quantity);
      put(face + quantity, isJump(quantity) ? sub(right, left) : scale(0.5, add(left, right)));
    }
}
