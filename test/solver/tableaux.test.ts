import { describe, expect, it } from 'vitest';
import { METHOD_INFO } from '../../src-solver/case/methods.ts';
import { METHODS } from '../../src-solver/case/schema.ts';
import { TABLEAUX } from '../../src-solver/time/tableaux.ts';

/** The rooted trees up to order 4. A tree is the list of its subtrees. */
const TREES = [[], [[]], [[], []], [[[]]], [[], [], []], [[], [[]]], [[[], []]], [[[[]]]]];

const orderOf = (tree) => tree.reduce((sum, subtree) => sum + orderOf(subtree), 1);
const densityOf = (tree) => tree.reduce((product, subtree) => product * densityOf(subtree), orderOf(tree));

/** The stage weights of a tree for every way to give each edge one of the matrices. */
function stageWeights(tree, matrices, stages) {
  return tree.reduce(
    (products, subtree) => {
      const branches = stageWeights(subtree, matrices, stages).flatMap((inner) =>
        matrices.map((matrix) =>
          matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * inner[j], 0)),
        ),
      );
      return products.flatMap((product) =>
        branches.map((branch) => product.map((value, i) => value * branch[i])),
      );
    },
    [new Array(stages).fill(1)],
  );
}

describe.each(METHODS)('%s', (method) => {
  const { explicit, implicit, weights } = TABLEAUX[method];
  const { order, stages } = METHOD_INFO[method];
  const defects = (tree) =>
    stageWeights(tree, implicit ? [explicit, implicit] : [explicit], stages).map((each) =>
      Math.abs(each.reduce((sum, value, i) => sum + weights[i] * value, 0) - 1 / densityOf(tree)),
    );

  it('meets its order conditions, the coupling conditions included', () => {
    expect(weights).toHaveLength(stages);
    expect(Math.max(...TREES.filter((tree) => orderOf(tree) <= order).flatMap(defects))).toBeLessThan(1e-14);
  });

  it.runIf(order < 4)('is of no higher order', () => {
    expect(Math.max(...TREES.filter((tree) => orderOf(tree) === order + 1).flatMap(defects))).toBeGreaterThan(
      1e-3,
    );
  });

  it.runIf(implicit)('has one diagonal coefficient, so that one factorisation serves a step', () => {
    expect(new Set(implicit.slice(1).map((row) => row.at(-1))).size).toBe(1);
  });
});
