import { METHOD_INFO } from './methods.ts';
import { isAdditive, type Case } from './schema.ts';

/** Changes to a case, section by section. Perturbations are replaced as a whole. */
export type CaseChanges = {
  [Key in keyof Case]?: Case[Key] extends unknown[] | string | undefined ? Case[Key] : Partial<Case[Key]>;
};

export function variant(base: Case, changes: CaseChanges): Case {
  const changed: Record<string, unknown> = structuredClone(base);
  for (const [key, change] of Object.entries(changes)) {
    const isSection = typeof change === 'object' && !Array.isArray(change);
    changed[key] = isSection ? { ...(changed[key] as object), ...change } : change;
  }
  return changed as Case;
}

/** The same case by an explicit method of the same order, at its own stable step; or by ARK, if it is explicit. */
export function twinOf(flowCase: Case): Case {
  const { method } = flowCase.time;
  if (!isAdditive(method))
    return variant(flowCase, {
      space: { upwinding: 'characteristic' },
      time: { method: 'ark4', dt: 'auto' },
    });
  const sameOrder = ({ 2: 'rk2a', 3: 'rk3' } as const)[METHOD_INFO[method].order as 2 | 3] ?? 'rk4';
  return variant(flowCase, { time: { method: sameOrder, dt: 'auto' } });
}
