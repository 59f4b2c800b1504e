// Particles that the wind carries through a whole domain. Where they are depends only on the frames they were given.

import { randomLcg } from 'd3';
import { extent } from '../../src-solver/case/grid.ts';
import { groundFunction, levelOfHeight, trueHeight, type Domain } from '../../src-solver/case/terrain.ts';
import { coordinateAt, shareOf } from './framing.ts';
import { Wind, type WindFrame } from './wind.ts';

/** The particles start as a ragged lattice, with this many along each side of a patch. */
export const PATCH_SIDE = 3;
const PATCH_COUNT = PATCH_SIDE ** 2;
/** A patch with fewer is topped up from a crowded one. */
const FEWEST = 6;
/** A stride is one step of the fastest air. A trail is the path of the last few. */
export const TRAIL_STRIDES = 6;
/** After a longer leap the eye could not follow a particle, nor could two frames tell its path. */
const MOST_STRIDES = 40;

export class Swarm {
  /** Pairs of x and true height. */
  readonly heads: Float64Array;
  /** The heads at the ends of the last strides, newest first. Behind a periodic edge they lie outside the domain. */
  private marks: Float64Array[] = [];
  /** The share of a stride that has passed since the newest mark. */
  private progress = 0;
  private frame?: WindFrame;
  private random = randomLcg(0);
  private readonly groundAt: (x: number) => number;

  constructor(
    private readonly domain: Domain,
    private readonly patches: [columns: number, rows: number],
  ) {
    this.heads = new Float64Array(2 * PATCH_COUNT * patches[0] * patches[1]);
    this.groundAt = groundFunction(domain);
  }

  /** `stride` is its length in metres along each axis. */
  moveTo(frame: WindFrame, stride: [number, number]): void {
    const from = this.frame ?? frame;
    const wind = new Wind(this.domain, from, frame);
    const stridesPerSecond = ({ fastest: [u, v] }: Wind) => Math.hypot(u / stride[0], v / stride[1]);
    const strides = (frame.time - from.time) * stridesPerSecond(wind);
    if (this.frame && frame.time >= from.time && strides <= MOST_STRIDES)
      this.advance(wind, from.time, frame.time, strides);
    else {
      const steady = new Wind(this.domain, frame, frame);
      // No trail is older than the flow, so that round-off in still air draws none.
      this.restart(steady, Math.min(1 / stridesPerSecond(steady), frame.time / TRAIL_STRIDES) || 0);
    }
    this.frame = frame;
  }

  /** Where the particles were, a whole number of strides ago. */
  placesBefore(strides: number): Float64Array {
    if (strides === 0) return this.heads;
    const [newer, older] = [this.marks[strides - 1], this.marks[strides]];
    const places = older.slice();
    for (let at = 0; at < places.length; at++) places[at] += this.progress * (newer[at] - older[at]);
    return places;
  }

  /** The path so far is not known, so the trails are traced back through the present wind. */
  private restart(steady: Wind, strideSeconds: number): void {
    const [columns, rows] = this.patches.map((count) => PATCH_SIDE * count);
    [this.random, this.progress] = [randomLcg(0), 0];
    for (let index = 0; index < columns * rows; index++)
      this.heads.set(this.somewhereIn(index, columns, rows), 2 * index);
    const places = this.heads.slice();
    this.marks = Array.from({ length: TRAIL_STRIDES + 1 }, (_, age) => {
      if (age > 0) steady.carry(places, 0, -strideSeconds);
      return places.slice();
    });
  }

  private advance(wind: Wind, start: number, end: number, strides: number): void {
    for (let left = strides; left > 0;) {
      const part = Math.min(left, 1 - this.progress);
      wind.carry(this.heads, end - (left / strides) * (end - start), (part / strides) * (end - start));
      this.wrap();
      this.progress = part < left ? 1 : this.progress + part;
      left -= part;
      if (this.progress < 1) return;
      [this.marks, this.progress] = [[this.heads.slice(), ...this.marks.slice(0, -1)], 0];
      this.spread();
    }
  }

  /** A particle that has passed a periodic edge comes in at the other, with its trail behind it. */
  private wrap(): void {
    const { grid, boundaries } = this.domain;
    for (const [first, axis] of (['x', 'y'] as const).entries()) {
      if (boundaries[axis] !== 'periodic') continue;
      const [start, period] = [grid[axis][0], extent(grid, axis)];
      for (let at = first; at < this.heads.length; at += 2) {
        const shift = period * Math.floor((this.heads[at] - start) / period);
        if (shift !== 0) for (const places of [this.heads, ...this.marks]) places[at] -= shift;
      }
    }
  }

  private spread(): void {
    const [columns, rows] = this.patches;
    const homes = new Int32Array(this.heads.length / 2).map((_, index) => this.patchOf(index));
    const counts = new Int32Array(columns * rows);
    for (const patch of homes) counts[patch]++;
    for (let patch = 0; patch < counts.length; patch++)
      while (counts[patch] < FEWEST) {
        const crowded = counts.indexOf(Math.max(...counts));
        const index = homes.indexOf(crowded);
        const place = this.somewhereIn(patch, columns, rows);
        for (const places of [this.heads, ...this.marks]) places.set(place, 2 * index);
        homes[index] = patch;
        counts[crowded]--;
        counts[patch]++;
      }
  }

  /** Patches follow the ground, as the cells do. */
  private patchOf(index: number): number {
    const [{ grid }, [columns, rows]] = [this.domain, this.patches];
    const x = this.heads[2 * index];
    const level = levelOfHeight(grid, this.groundAt(x), this.heads[2 * index + 1]);
    const among = (count: number, share: number) => Math.min(count - 1, Math.max(0, (share * count) | 0));
    return among(rows, shareOf(grid, 'y', level)) * columns + among(columns, shareOf(grid, 'x', x));
  }

  private somewhereIn(box: number, columns: number, rows: number): [number, number] {
    const { grid } = this.domain;
    const x = coordinateAt(grid, 'x', ((box % columns) + this.random()) / columns);
    const level = coordinateAt(grid, 'y', (Math.floor(box / columns) + this.random()) / rows);
    return [x, trueHeight(grid, this.groundAt(x), level)];
  }
}
