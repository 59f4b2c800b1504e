import { extent } from '../case/grid.ts';
import type { Case } from '../case/schema.ts';

const isWhole = (ratio: number): boolean => Math.abs(ratio - Math.round(ratio)) < 1e-9;

/** Whether the case is whole periods of density waves, or one vortex, in uniform air with periodic boundaries. */
export function onlyDrifts({ grid, boundaries, background, perturbations }: Case): boolean {
  if (background.type !== 'uniform' || boundaries.x !== 'periodic' || perturbations.length === 0)
    return false;
  const [first] = perturbations;
  if (first.type === 'isentropic-vortex') {
    // The vortex has a radius of 1, and must have died away before it meets its periodic image.
    const hasRoom = (['x', 'y'] as const).every((axis, index) =>
      grid[axis].every((edge) => Math.abs(edge - first.center[index]) >= 4),
    );
    return perturbations.length === 1 && boundaries.y === 'periodic' && grid.ny > 1 && hasRoom;
  }
  return perturbations.every(
    (each) => each.type === 'density-wave' && isWhole(extent(grid, 'x') / each.wavelength),
  );
}

/** The equations are solved as linear, which is off by about this share; and the wave must not meet its own tails. */
const LINEAR_WAVES = { largestContrast: 1e-3, leastHalfWidths: 8 };

/** Whether the case is the faint waves of Baldauf and Brdar (2013), in an isothermal, periodic channel. */
export function hasLinearWaves({ grid, boundaries, background, perturbations }: Case): boolean {
  const [wave] = perturbations;
  if (background.type !== 'isothermal' || boundaries.x !== 'periodic' || boundaries.y !== 'wall')
    return false;
  if (perturbations.length !== 1 || wave.type !== 'gaussian-wave' || grid.ny === 1) return false;
  return (
    grid.y.every((wall) => isWhole(wall / wave.height)) &&
    extent(grid, 'x') >= LINEAR_WAVES.leastHalfWidths * wave.halfWidth &&
    Math.abs(wave.amplitude) <= LINEAR_WAVES.largestContrast * background.T0
  );
}

export const hasExactSolution = (flowCase: Case): boolean => onlyDrifts(flowCase) || hasLinearWaves(flowCase);

/** The theory is linear, ignores the fall of density with height, and has its wave far from the channel's ends. */
const BOUSSINESQ = { largestContrast: 0.01, mostScaleHeights: 1.5, leastHalfWidthsToEnd: 2 };

/** Whether the case is one faint wave that is as high as its shallow, stratified, periodic channel. */
export function hasBoussinesqSolution({ grid, boundaries, gas, background, perturbations }: Case): boolean {
  const [wave] = perturbations;
  if (background.type !== 'stratified' || boundaries.x !== 'periodic') return false;
  if (perturbations.length !== 1 || wave.type !== 'agnesi-wave') return false;
  const room = Math.min(wave.center - grid.x[0], grid.x[1] - wave.center);
  return (
    grid.y.every((wall) => isWhole(wall / wave.height)) &&
    Math.round(extent(grid, 'y') / wave.height) === 1 &&
    room >= BOUSSINESQ.leastHalfWidthsToEnd * wave.halfWidth &&
    wave.height <= (BOUSSINESQ.mostScaleHeights * gas.R * background.T0) / background.gravity &&
    Math.abs(wave.amplitude) <= BOUSSINESQ.largestContrast * background.T0
  );
}
