// What is reconstructed from each cell: its flux, and its state scaled by the resting atmosphere.

import { AxisSetting, Profile } from './layout';
import {
  axis,
  cellFlows,
  ENERGY,
  ENTHALPY,
  ENTROPY,
  FLOW_BYTES,
  FLUX,
  gamma,
  hasGravity,
  INVERSE_SOUND_SQUARED,
  linearCells,
  MASS,
  NORMAL,
  NORMAL_VELOCITY,
  positions,
  profile,
  PROFILE_FOR_ENERGY,
  PROFILE_FOR_MOMENTUM,
  profileAt,
  profileStride,
  ROOT_DENSITY,
  SCALED,
  SIGNAL_SPEED,
  STATE_BYTES,
  states,
  TANGENT,
  TANGENT_VELOCITY,
  values,
  VALUES_BYTES,
  WAVES_BYTES,
} from './line';
import { setting } from './memory';
import { add, div, get, inverse, magnitude, mul, put, root, scale, splat, square, sub } from './simd';

export function kineticEnergy(u: v128, v: v128): v128 {
  return scale(0.5, add(square(u), square(v)));
}

function putScaledState(value: usize, state: usize, level: usize, internal: v128, kinetic: v128): void {
  const perDensity = profileAt(level, Profile.inverseDensity);
  put(value + SCALED + MASS, mul(perDensity, get(state + MASS)));
  put(value + SCALED + NORMAL, mul(perDensity, get(state + NORMAL)));
  put(value + SCALED + TANGENT, mul(perDensity, get(state + TANGENT)));
  put(
    value + SCALED + ENERGY,
    add(mul(profileAt(level, Profile.inversePressure), internal), mul(perDensity, kinetic)),
  );
}

/** The Euler flux, and the flow in each cell for the Roe averages. */
export function eulerCellValues(withEntropy: bool): void {
  const gammaLessOne = splat(gamma - 1);
  const gammas = splat(gamma);
  const gammaPlusOne = splat(gamma + 1);
  const perP0 = splat(1 / setting(axis, AxisSetting.p0));
  const levelStride = profileStride;
  let value = values;
  let flow = cellFlows;
  let level = profile;
  for (let state = states, end = values; state < end; state += STATE_BYTES) {
    const density = get(state + MASS);
    const normal = get(state + NORMAL);
    const tangent = get(state + TANGENT);
    const energy = get(state + ENERGY);
    const volume = inverse(density);
    const un = mul(normal, volume);
    const ut = mul(tangent, volume);
    const kinetic = scale(0.5, add(mul(normal, un), mul(tangent, ut)));
    const internal = sub(energy, kinetic);
    const pressure = mul(gammaLessOne, internal);
    const enthalpy = mul(add(energy, pressure), volume);

    put(value + FLUX + MASS, normal);
    put(value + FLUX + NORMAL, add(mul(normal, un), pressure));
    put(value + FLUX + TANGENT, mul(normal, ut));
    put(value + FLUX + ENERGY, mul(normal, enthalpy));
    putScaledState(value, state, level, internal, kinetic);

    put(flow + NORMAL_VELOCITY, un);
    put(flow + TANGENT_VELOCITY, ut);
    put(flow + ENTHALPY, enthalpy);
    put(flow + ROOT_DENSITY, root(density));
    put(flow + SIGNAL_SPEED, add(magnitude(un), root(mul(gammas, mul(pressure, volume)))));
    if (withEntropy) {
      // η + ρ0, with the Padé approximant of z^(−1/γ) that is positive for every z > 0.
      const z = mul(mul(pressure, perP0), profileAt(level, Profile.inversePressure));
      const expansion = div(add(gammaPlusOne, mul(gammaLessOne, z)), add(gammaLessOne, mul(gammaPlusOne, z)));
      put(flow + ENTROPY, mul(expansion, get(value + SCALED + MASS)));
    }
    value += VALUES_BYTES;
    flow += FLOW_BYTES;
    level += levelStride;
  }
  if (hasGravity) putPressureProfile();
}

/** The acoustic flux A_F q = uₙ·Pq + δm·r + δp·s, at the stored linearisation. */
export function fastCellValues(): void {
  const gammaLessOne = splat(gamma - 1);
  const levelStride = profileStride;
  let value = values;
  let waves = linearCells;
  let level = profile;
  for (let state = states, end = values; state < end; state += STATE_BYTES) {
    const un = get(waves + NORMAL_VELOCITY);
    const ut = get(waves + TANGENT_VELOCITY);
    const density = get(state + MASS);
    const normal = get(state + NORMAL);
    const kinetic = sub(
      add(mul(un, normal), mul(ut, get(state + TANGENT))),
      mul(kineticEnergy(un, ut), density),
    );
    const internal = sub(get(state + ENERGY), kinetic);
    const pressureWave = mul(gammaLessOne, internal);
    const momentumWave = sub(normal, mul(un, density));
    const alongR = add(mul(mul(un, pressureWave), get(waves + INVERSE_SOUND_SQUARED)), momentumWave);
    const alongS = add(mul(un, momentumWave), pressureWave);

    put(value + FLUX + MASS, alongR);
    put(value + FLUX + NORMAL, add(mul(alongR, un), alongS));
    put(value + FLUX + TANGENT, mul(alongR, ut));
    put(value + FLUX + ENERGY, add(mul(alongR, get(waves + ENTHALPY)), mul(alongS, un)));
    putScaledState(value, state, level, internal, kinetic);
    value += VALUES_BYTES;
    waves += WAVES_BYTES;
    level += levelStride;
  }
  if (hasGravity) putPressureProfile();
}

function putPressureProfile(): void {
  const levelStride = profileStride;
  for (
    let value = values, level = profile, end = cellFlows;
    value < end;
    value += VALUES_BYTES, level += levelStride
  ) {
    const pressure = profileAt(level, Profile.pressure);
    put(value + PROFILE_FOR_MOMENTUM, pressure);
    put(value + PROFILE_FOR_ENERGY, pressure);
  }
}

/** Keeps what `fastCellValues` needs of the flow in each cell. */
export function storeLinearCells(): void {
  for (let position = 0; position < positions; position++) {
    const flow = cellFlows + position * FLOW_BYTES;
    const waves = linearCells + position * WAVES_BYTES;
    const un = get(flow + NORMAL_VELOCITY);
    const ut = get(flow + TANGENT_VELOCITY);
    const enthalpy = get(flow + ENTHALPY);
    put(waves + NORMAL_VELOCITY, un);
    put(waves + TANGENT_VELOCITY, ut);
    put(waves + ENTHALPY, enthalpy);
    put(waves + INVERSE_SOUND_SQUARED, inverse(scale(gamma - 1, sub(enthalpy, kineticEnergy(un, ut)))));
  }
}
