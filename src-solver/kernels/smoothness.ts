// The smoothness indicators of Jiang and Shu, as (ε + β)², for five values a, b, c, d, e in a row.
// They are symmetric, so the left- and right-biased reconstructions around c share them.

import { add, mul, scale, splat, square, sub } from './simd';

const EPSILON: f64 = 1e-6;

/** β of the stencil that ends at the centre cell, from its far and near differences. */
export function sideIndicator(far: v128, near: v128): v128 {
  const curvature = sub(near, far);
  return add(scale(13.0 / 12, square(curvature)), square(add(near, scale(0.5, curvature))));
}

export function centreIndicator(before: v128, after: v128): v128 {
  return add(scale(13.0 / 12, square(sub(after, before))), scale(0.25, square(add(before, after))));
}

export function roughness(indicator: v128): v128 {
  return square(add(splat(EPSILON), indicator));
}

/** The sum of three unnormalised weights, given 1/roughness of each stencil up to a common factor. */
export function weightSum(farOptimum: f64, far: v128, centre: v128, nearOptimum: f64, near: v128): v128 {
  return add(
    add(scale(farOptimum, far), scale(nearOptimum, near)),
    mul(splat(1 - farOptimum - nearOptimum), centre),
  );
}
