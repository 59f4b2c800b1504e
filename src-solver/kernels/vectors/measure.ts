import {
  firstLane,
  getLanes,
  larger,
  magnitude,
  root,
  secondLane,
  smaller,
  splat,
  square,
  sumOfLanes,
} from '../simd';
import { RowMeasure } from './layout';

function report(row: usize, measure: RowMeasure, value: f64): void {
  store<f64>(row + 8 * measure, value);
}
function least(a: v128): f64 {
  return min(firstLane(a), secondLane(a));
}
function most(a: v128): f64 {
  return max(firstLane(a), secondLane(a));
}

/** Each row's sums, for the conservation error (7.6), and its extrema. A value that is not finite shows in the sums. */
export function measureRows(
  from: i32,
  to: i32,
  state: usize,
  results: usize,
  nx: i32,
  variableBytes: usize,
  gamma: f64,
  perDx: f64,
  perDy: f64,
): void {
  for (let j = from; j < to; j++) {
    let mass = splat(0),
      momentumX = mass,
      momentumY = mass,
      totalEnergy = mass;
    let rate = mass,
      signal = mass,
      speed = mass,
      mach = mass;
    let leastDensity = splat(Infinity),
      leastPressure = leastDensity;
    for (let i = 0; i < nx; i += 2) {
      // An odd last cell fills both lanes, each with half its weight.
      const isPair = i + 1 < nx;
      const weight: f64 = isPair ? 1 : 0.5;
      const a = state + 8 * (j * nx + i);
      const b = isPair ? a + 8 : a;
      const density = getLanes(a, b);
      const rhoU = getLanes(a + variableBytes, b + variableBytes);
      const rhoV = getLanes(a + 2 * variableBytes, b + 2 * variableBytes);
      const energy = getLanes(a + 3 * variableBytes, b + 3 * variableBytes);
      mass += weight * density;
      momentumX += weight * rhoU;
      momentumY += weight * rhoV;
      totalEnergy += weight * energy;

      const volume = 1 / density;
      const u = rhoU * volume;
      const v = rhoV * volume;
      const speedSquared = square(u) + square(v);
      const pressure = (gamma - 1) * (energy - 0.5 * (density * speedSquared));
      const cellSpeed = root(speedSquared);
      const soundSpeed = root(gamma * (pressure * volume));
      leastDensity = smaller(leastDensity, density);
      leastPressure = smaller(leastPressure, pressure);
      rate = larger(rate, perDx * magnitude(u) + perDy * magnitude(v));
      signal = larger(signal, cellSpeed + soundSpeed);
      speed = larger(speed, cellSpeed);
      mach = larger(mach, cellSpeed / soundSpeed);
    }
    const row = results + 8 * RowMeasure.size * j;
    report(row, RowMeasure.mass, sumOfLanes(mass));
    report(row, RowMeasure.momentumX, sumOfLanes(momentumX));
    report(row, RowMeasure.momentumY, sumOfLanes(momentumY));
    report(row, RowMeasure.energy, sumOfLanes(totalEnergy));
    report(row, RowMeasure.leastDensity, least(leastDensity));
    report(row, RowMeasure.leastPressure, least(leastPressure));
    report(row, RowMeasure.advectiveRate, most(rate));
    report(row, RowMeasure.signalSpeed, most(signal));
    report(row, RowMeasure.speed, most(speed));
    report(row, RowMeasure.mach, most(mach));
  }
}
