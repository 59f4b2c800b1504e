import type { Method } from '../case/schema.ts';

/** Butcher coefficients, row by row. An explicit row stops before the diagonal; an implicit one includes it. */
export interface Tableau {
  explicit: number[][];
  implicit?: number[][];
  weights: number[];
}

/** Both parts of every pair here complete the step with the last implicit row. */
const additive = (explicit: number[][], implicit: number[][]): Tableau => ({
  explicit,
  implicit,
  weights: implicit[implicit.length - 1],
});

/** Giraldo, Kelly and Constantinescu, SIAM J. Sci. Comput. 35 (2013): a family with one free coefficient. */
function secondOrderPair(a32: number): Tableau {
  const diagonal = 1 - Math.SQRT1_2;
  const weight = Math.SQRT1_2 / 2;
  return additive(
    [[], [2 * diagonal], [1 - a32, a32]],
    [[0], [diagonal, diagonal], [weight, weight, diagonal]],
  );
}

export const TABLEAUX: Record<Method, Tableau> = {
  // The midpoint rule, the third-order method of Kutta (1901), and the classical fourth-order one.
  rk2a: { explicit: [[], [1 / 2]], weights: [0, 1] },
  rk3: { explicit: [[], [1 / 2], [-1, 2]], weights: [1 / 6, 2 / 3, 1 / 6] },
  rk4: { explicit: [[], [1 / 2], [0, 1 / 2], [0, 0, 1]], weights: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
  // Shu and Osher, J. Comput. Phys. 77 (1988).
  ssprk3: { explicit: [[], [1], [1 / 4, 1 / 4]], weights: [1 / 6, 1 / 6, 2 / 3] },
  ark2c: secondOrderPair(1 / 2),
  ark2e: secondOrderPair((3 + 2 * Math.SQRT2) / 6),
  // Kennedy and Carpenter, Appl. Numer. Math. 44 (2003): ARK3(2)4L[2]SA and ARK4(3)6L[2]SA.
  ark3: additive(
    [
      [],
      [1767732205903 / 2027836641118],
      [5535828885825 / 10492691773637, 788022342437 / 10882634858940],
      [6485989280629 / 16251701735622, -4246266847089 / 9704473918619, 10755448449292 / 10357097424841],
    ],
    [
      [0],
      [1767732205903 / 4055673282236, 1767732205903 / 4055673282236],
      [2746238789719 / 10658868560708, -640167445237 / 6845629431997, 1767732205903 / 4055673282236],
      [
        1471266399579 / 7840856788654,
        -4482444167858 / 7529755066697,
        11266239266428 / 11593286722821,
        1767732205903 / 4055673282236,
      ],
    ],
  ),
  ark4: additive(
    [
      [],
      [1 / 2],
      [13861 / 62500, 6889 / 62500],
      [-116923316275 / 2393684061468, -2731218467317 / 15368042101831, 9408046702089 / 11113171139209],
      [
        -451086348788 / 2902428689909,
        -2682348792572 / 7519795681897,
        12662868775082 / 11960479115383,
        3355817975965 / 11060851509271,
      ],
      [
        647845179188 / 3216320057751,
        73281519250 / 8382639484533,
        552539513391 / 3454668386233,
        3354512671639 / 8306763924573,
        4040 / 17871,
      ],
    ],
    [
      [0],
      [1 / 4, 1 / 4],
      [8611 / 62500, -1743 / 31250, 1 / 4],
      [5012029 / 34652500, -654441 / 2922500, 174375 / 388108, 1 / 4],
      [15267082809 / 155376265600, -71443401 / 120774400, 730878875 / 902184768, 2285395 / 8070912, 1 / 4],
      [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, 1 / 4],
    ],
  ),
};
