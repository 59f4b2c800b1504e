// Linear algebra on whole states, over ranges of blocks. The sums of the stages, (5.2), are made here.

import { DOUBLE, VECTOR } from '../layout';
import { scratch } from '../memory';
import { addTo, get, getSplat, put, splat, sumOfLanes } from '../simd';
import { BLOCK_BYTES, TERM_BYTES } from './layout';

/** target = Σ coefficient·vector. The target may be one of the terms. */
export function combineVectors(from: i32, to: i32, target: usize, terms: usize, count: i32): void {
  const termsEnd = terms + count * TERM_BYTES;
  for (let offset = from * BLOCK_BYTES, end = to * BLOCK_BYTES; offset < end; offset += 8 * VECTOR) {
    let s0 = splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0,
      s4 = s0,
      s5 = s0,
      s6 = s0,
      s7 = s0;
    for (let term = terms; term < termsEnd; term += TERM_BYTES) {
      const source = load<usize>(term) + offset;
      const coefficient = getSplat(term + 8);
      s0 += coefficient * get(source);
      s1 += coefficient * get(source + VECTOR);
      s2 += coefficient * get(source + 2 * VECTOR);
      s3 += coefficient * get(source + 3 * VECTOR);
      s4 += coefficient * get(source + 4 * VECTOR);
      s5 += coefficient * get(source + 5 * VECTOR);
      s6 += coefficient * get(source + 6 * VECTOR);
      s7 += coefficient * get(source + 7 * VECTOR);
    }
    const sum = target + offset;
    put(sum, s0);
    put(sum + VECTOR, s1);
    put(sum + 2 * VECTOR, s2);
    put(sum + 3 * VECTOR, s3);
    put(sum + 4 * VECTOR, s4);
    put(sum + 5 * VECTOR, s5);
    put(sum + 6 * VECTOR, s6);
    put(sum + 7 * VECTOR, s7);
  }
}

/** target = factor·(a − b) */
export function scaleDifference(from: i32, to: i32, target: usize, factor: f64, a: usize, b: usize): void {
  for (let offset = from * BLOCK_BYTES, end = to * BLOCK_BYTES; offset < end; offset += VECTOR)
    put(target + offset, factor * (get(a + offset) - get(b + offset)));
}

/** tendency −= rates·(state + change − background), entry by entry. A `change` of 0 stands for none. */
export function relaxVector(
  from: i32,
  to: i32,
  tendency: usize,
  rates: usize,
  background: usize,
  state: usize,
  change: usize,
): void {
  for (let offset = from * BLOCK_BYTES, end = to * BLOCK_BYTES; offset < end; offset += VECTOR) {
    let departure = get(state + offset) - get(background + offset);
    if (change > 0) departure += get(change + offset);
    addTo(tendency + offset, -get(rates + offset) * departure);
  }
}

function dotOfBlock(first: usize, second: usize): f64 {
  let s0 = splat(0),
    s1 = s0,
    s2 = s0,
    s3 = s0;
  for (let a = first, b = second; a < first + BLOCK_BYTES; a += 4 * VECTOR, b += 4 * VECTOR) {
    s0 = s0 + get(a) * get(b);
    s1 = s1 + get(a + VECTOR) * get(b + VECTOR);
    s2 = s2 + get(a + 2 * VECTOR) * get(b + 2 * VECTOR);
    s3 = s3 + get(a + 3 * VECTOR) * get(b + 3 * VECTOR);
  }
  return sumOfLanes(s0 + s1 + (s2 + s3));
}

/** The product of `vector`, times any `weights`, with each term's vector: one partial sum for each block and term. */
export function dotBlocks(
  from: i32,
  to: i32,
  vector: usize,
  terms: usize,
  count: i32,
  partials: usize,
  weights: usize,
): void {
  for (let block = from; block < to; block++) {
    const offset = block * BLOCK_BYTES;
    if (weights > 0)
      for (let entry = 0; entry < BLOCK_BYTES; entry += VECTOR)
        put(scratch + entry, get(weights + offset + entry) * get(vector + offset + entry));
    const own = weights > 0 ? scratch : vector + offset;
    for (let term = 0; term < count; term++) {
      const other = load<usize>(terms + term * TERM_BYTES);
      store<f64>(partials + DOUBLE * (block * count + term), dotOfBlock(own, other + offset));
    }
  }
}

/** Adds the partial sums in a fixed order, into the terms' coefficients. */
export function sumPartials(blocks: i32, terms: usize, count: i32, partials: usize): void {
  for (let term = 0; term < count; term++) {
    let sum: f64 = 0;
    for (let block = 0; block < blocks; block++) sum += load<f64>(partials + 8 * (block * count + term));
    store<f64>(terms + term * TERM_BYTES + 8, sum);
  }
}
