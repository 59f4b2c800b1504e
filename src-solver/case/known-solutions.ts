import { extent } from './grid.ts';
import type { Case } from './schema.ts';

/** Whether the case is whole periods of density waves, or one vortex, in uniform air with periodic boundaries. */
export function hasExactSolution({ grid, boundaries, background, perturbations }: Case): boolean {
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
  return perturbations.every((each) => {
    const periods = each.type === 'density-wave' ? extent(grid, 'x') / each.wavelength : NaN;
    return Math.abs(periods - Math.round(periods)) < 1e-9;
  });
}

export const hasBoussinesqSolution = ({ boundaries, background, perturbations }: Case): boolean =>
  background.type === 'stratified' &&
  boundaries.x === 'periodic' &&
  perturbations.length === 1 &&
  perturbations[0].type === 'agnesi-wave';
