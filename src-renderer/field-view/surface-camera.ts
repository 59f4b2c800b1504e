import { PerspectiveCamera, Ray, Vector3 } from 'three';
import type { Display } from '../../src-main/contract/view.ts';
import { extent } from '../../src-solver/case/grid.ts';
import { sampleAt } from '../../src-solver/case/sampling.ts';
import type { Grid } from '../../src-solver/case/schema.ts';
import { coordinateAt } from './layout.ts';
import type { FieldPicture, Rect } from './picture.ts';

export const HOME_CAMERA: NonNullable<Display['camera']> = {
  position: [-1.35, -2.35, 1.75],
  target: [0, 0, -0.1],
};

const FIELD_OF_VIEW = 26;
const MOST_ASPECT = 2.5;
const MARCH_STEPS = 600;

/** The box that the surface fills, about the origin: x and y on the ground, and the value upwards. */
export function surfaceSize(grid: Grid): Vector3 {
  const aspect = Math.min(MOST_ASPECT, Math.max(1 / MOST_ASPECT, extent(grid, 'x') / extent(grid, 'y')));
  return new Vector3(Math.sqrt(aspect), 1 / Math.sqrt(aspect), 0.42);
}

export class SurfaceCamera extends PerspectiveCamera {
  constructor() {
    super(FIELD_OF_VIEW, 1, 0.05, 50);
    this.up.set(0, 0, 1);
  }

  frame({ position, target }: NonNullable<Display['camera']>, field: Rect, size: Vector3): void {
    this.aspect = field.width / field.height;
    // A narrow view backs away, so that the whole box stays in sight.
    this.zoom = Math.min(1.15, this.aspect / (0.92 * Math.hypot(size.x, size.y)));
    this.position.set(...position);
    this.lookAt(...target);
    this.updateProjectionMatrix();
    this.updateMatrixWorld();
  }

  /** A point of the box, each coordinate from 0 to 1, in pixels. */
  pixelOf(shares: number[], size: Vector3, field: Rect): [number, number] {
    const { x, y } = new Vector3().fromArray(shares).subScalar(0.5).multiply(size).project(this);
    return [field.left + ((1 + x) * field.width) / 2, field.top + ((1 - y) * field.height) / 2];
  }

  /** Where the ray through a pixel first meets the surface, as shares of the domain. */
  sharesUnder(
    left: number,
    top: number,
    { domain, data, colours }: FieldPicture,
    field: Rect,
  ): [number, number] | undefined {
    const size = surfaceSize(domain.grid);
    const through = new Vector3(
      (2 * (left - field.left)) / field.width - 1,
      1 - (2 * (top - field.top)) / field.height,
      0.5,
    ).unproject(this);
    const ray = new Ray(this.position, through.sub(this.position).normalize());
    const [low, high] = colours.range;
    const point = new Vector3();
    let wasAbove: boolean | undefined;
    for (let step = 0; step <= MARCH_STEPS; step++) {
      const { x, y, z } = ray
        .at(this.position.length() + size.length() * (step / MARCH_STEPS - 0.5), point)
        .divide(size)
        .addScalar(0.5);
      if (Math.min(x, y) < 0 || Math.max(x, y) > 1) continue;
      const value =
        data.offset +
        sampleAt(domain, data.values, coordinateAt(domain.grid, 'x', x), coordinateAt(domain.grid, 'y', y));
      const isAbove = z > Math.min(1, Math.max(0, (value - low) / (high - low)));
      if (wasAbove === !isAbove) return [x, y];
      wasAbove = isAbove;
    }
    return undefined;
  }
}
