// Rows of a state to and from their modes along x. The Fourier solver is ours, not the paper's.
//
// The solver works in the frame of the wind, on four variables of like size:
//   a·ρ,   m = ρu − u·ρ,   n = ρv − v·ρ,   P = (e − u·ρu − v·ρv + K·ρ)/a.
// They fill the real and imaginary parts of two complex signals, so one FFT transforms a whole row.
// Where x is periodic, a mode is one complex number for each variable. Between walls, Makhoul's reordering
// and a rotation turn the same FFT into cosine transforms (a sine transform for m), and a mode is two real
// numbers for each variable: those of wavenumbers k and nx − k.

import { CELL_BYTES, DOUBLE, VECTOR } from '../layout';
import { addressAt, countAt, scratch, setting } from '../memory';
import { firstLane, firstLanes, get, getSplat, pair, put, secondLane, secondLanes, swapLanes } from '../simd';
import { im, putPoint, re, transform } from './fft';
import { FFT_POINT, FourierSetting, MODE_BYTES } from './layout';

export const DENSITY = 0;
export const MOMENTUM_X = VECTOR;
export const MOMENTUM_Y = 2 * VECTOR;
export const PRESSURE = 3 * VECTOR;

function slotOf(i: i32, nx: i32, walls: bool): i32 {
  if (!walls) return i;
  return i & 1 ? nx - 1 - (i >> 1) : i >> 1;
}

/** The first mode of a row. The rows of one mode lie together, in the order of the banded matrix. */
function modesOfRow(solver: usize, j: i32): usize {
  return (
    addressAt(solver, FourierSetting.spectrum) +
    load<i32>(addressAt(solver, FourierSetting.positions) + 4 * j) * MODE_BYTES
  );
}

function transformRow(solver: usize, nx: i32): usize {
  return transform(
    addressAt(solver, FourierSetting.plan),
    scratch,
    scratch + nx * FFT_POINT,
    scratch + 2 * nx * FFT_POINT,
  );
}

/** Transforms `input` minus the state at `offsets`, which has four doubles for each row. */
export function transformRows(from: i32, to: i32, solver: usize, input: usize, offsets: usize): void {
  const nx = countAt(solver, FourierSetting.nx),
    ny = countAt(solver, FourierSetting.ny);
  const walls = countAt(solver, FourierSetting.walls) > 0;
  const u = setting(solver, FourierSetting.windU),
    v = setting(solver, FourierSetting.windV);
  const a = setting(solver, FourierSetting.soundSpeed),
    perA = 1 / a;
  const kinetic = (u * u + v * v) / 2;
  const variable = DOUBLE * nx * ny;
  const modeStride = addressAt(solver, FourierSetting.modeStride);
  const rotations = addressAt(solver, FourierSetting.rotations);
  const signal = scratch;
  for (let j = from; j < to; j++) {
    const offset = offsets + CELL_BYTES * j;
    for (let i = 0, cell = input + 8 * j * nx; i < nx; i++, cell += 8) {
      const rho = load<f64>(cell) - load<f64>(offset);
      const rhoU = load<f64>(cell + variable) - load<f64>(offset + 8);
      const rhoV = load<f64>(cell + 2 * variable) - load<f64>(offset + 16);
      const energy = load<f64>(cell + 3 * variable) - load<f64>(offset + 24);
      const m = walls && i & 1 ? u * rho - rhoU : rhoU - u * rho;
      const pressure = perA * (energy - u * rhoU - v * rhoV + kinetic * rho);
      putPoint(signal + slotOf(i, nx, walls) * FFT_POINT, pair(a * rho, m), pair(rhoV - v * rho, pressure));
    }
    const spectrum = transformRow(solver, nx);
    for (let k = 0, mode = modesOfRow(solver, j); 2 * k <= nx; k++, mode += modeStride) {
      const z = spectrum + k * FFT_POINT,
        mirror = spectrum + (k > 0 ? nx - k : 0) * FFT_POINT;
      const cosine = getSplat(rotations + 16 * k),
        sine = getSplat(rotations + 16 * k + 8);
      // Twice the transforms of the signal's real part (ρ, m) and of its imaginary part (n, P).
      const realRe = re(z) + re(mirror),
        realIm = im(z) - im(mirror);
      const imagRe = im(z) + im(mirror),
        imagIm = re(mirror) - re(z);
      const firstRe = cosine * realRe + sine * realIm,
        firstIm = cosine * realIm - sine * realRe;
      const secondRe = cosine * imagRe + sine * imagIm,
        secondIm = cosine * imagIm - sine * imagRe;
      put(mode + DENSITY, firstLanes(firstRe, firstIm));
      put(mode + MOMENTUM_X, walls ? secondLanes(firstIm, firstRe) : secondLanes(firstRe, firstIm));
      put(mode + MOMENTUM_Y, firstLanes(secondRe, secondIm));
      put(mode + PRESSURE, secondLanes(secondRe, secondIm));
    }
  }
}

/** Undoes `transformRows`. */
export function restoreRows(from: i32, to: i32, solver: usize, output: usize, offsets: usize): void {
  const nx = countAt(solver, FourierSetting.nx),
    ny = countAt(solver, FourierSetting.ny);
  const walls = countAt(solver, FourierSetting.walls) > 0;
  const u = setting(solver, FourierSetting.windU),
    v = setting(solver, FourierSetting.windV);
  const a = setting(solver, FourierSetting.soundSpeed),
    perA = 1 / a;
  const kinetic = (u * u + v * v) / 2;
  const variable = DOUBLE * nx * ny;
  const modeStride = addressAt(solver, FourierSetting.modeStride);
  const rotations = addressAt(solver, FourierSetting.rotations);
  const normalisation = 0.5 / f64(nx);
  const spectrum = scratch;
  for (let j = from; j < to; j++) {
    for (let k = 0, mode = modesOfRow(solver, j); 2 * k <= nx; k++, mode += modeStride) {
      const cosine = normalisation * getSplat(rotations + 16 * k);
      const sine = normalisation * getSplat(rotations + 16 * k + 8);
      const density = get(mode + DENSITY),
        n = get(mode + MOMENTUM_Y),
        pressure = get(mode + PRESSURE);
      const m = walls ? swapLanes(get(mode + MOMENTUM_X)) : get(mode + MOMENTUM_X);
      const firstRe = firstLanes(density, m),
        firstIm = secondLanes(density, m);
      const secondRe = firstLanes(n, pressure),
        secondIm = secondLanes(n, pressure);
      const realRe = cosine * firstRe - sine * firstIm,
        realIm = cosine * firstIm + sine * firstRe;
      const imagRe = cosine * secondRe - sine * secondIm,
        imagIm = cosine * secondIm + sine * secondRe;
      // Stored in reverse, so that the forward transform inverts.
      putPoint(spectrum + (k > 0 ? nx - k : 0) * FFT_POINT, realRe - imagIm, realIm + imagRe);
      putPoint(spectrum + k * FFT_POINT, realRe + imagIm, imagRe - realIm);
    }
    const signal = transformRow(solver, nx);
    const offset = offsets + CELL_BYTES * j;
    for (let i = 0, cell = output + 8 * j * nx; i < nx; i++, cell += 8) {
      const point = signal + slotOf(i, nx, walls) * FFT_POINT;
      const rho = perA * firstLane(re(point));
      const rhoU = u * rho + (walls && i & 1 ? -secondLane(re(point)) : secondLane(re(point)));
      const rhoV = v * rho + firstLane(im(point));
      const energy = a * secondLane(im(point)) + u * rhoU + v * rhoV - kinetic * rho;
      store<f64>(cell, rho + load<f64>(offset));
      store<f64>(cell + variable, rhoU + load<f64>(offset + 8));
      store<f64>(cell + 2 * variable, rhoV + load<f64>(offset + 16));
      store<f64>(cell + 3 * variable, energy + load<f64>(offset + 24));
    }
  }
}
