import type { FieldName } from '../../../src-solver/case/fields.ts';
import { parseUnit } from './units.ts';

/** `y` and `z` both name the vertical. */
export type Role = FieldName | 'x' | 'y' | 'z' | 'time' | 'index';

export interface Heading {
  role?: Role;
  /** The text that stands where a unit would, known or not. */
  unit?: string;
}

const primed = (...names: string[]): string =>
  names
    .flatMap((name) => [
      `${name}prime`,
      `${name}pert`,
      `${name}perturbation`,
      `${name}anomaly`,
      `d${name}`,
      `delta${name}`,
      `perturbation${name}`,
    ])
    .join(' ');

// Spellings are lower-case letters and digits only.
const SPELLINGS: Record<Role, string> = {
  x: 'x xc xcoord xcoordinate coordinatex xposition distance horizontaldistance points0',
  y: 'y yc ycoord ycoordinate coordinatey yposition points1',
  z: 'z zc zcoord zcoordinate coordinatez zposition height altitude elevation points2',
  time: 't time',
  index: 'i j k n id idx index no nr row point unnamed0',
  rho: 'rho density dens airdensity',
  rho_u: 'rhou xmomentum momentumx',
  rho_v: 'rhov rhow ymomentum zmomentum momentumy momentumz',
  e: 'e energy rhoe totalenergy',
  u: 'u uvel uvelo uwind uwnd velocityx xvelocity velocity0 horizontalvelocity xwind',
  v: 'v w vvel wvel vvelo wvelo wwind wwnd velocityy velocityz yvelocity zvelocity velocity1 velocity2 verticalvelocity upwardairvelocity',
  p: 'p pres press pressure airpressure',
  theta: 'theta th potentialtemperature airpotentialtemperature',
  theta_prime: `thetap thp ${primed('theta', 'th', 'potentialtemperature')}`,
  rho_prime: `rhop ${primed('rho', 'density')}`,
  p_prime: `pp ${primed('p', 'pressure')}`,
  speed: 'speed windspeed velocitymagnitude',
  mach: 'mach machnumber',
  vorticity: 'vorticity vort omega zeta',
};

const ROLES = new Map(
  Object.entries(SPELLINGS).flatMap(([role, spellings]) =>
    spellings.split(' ').map((spelling) => [spelling, role as Role]),
  ),
);
const SYMBOLS: Record<string, string> = {
  θ: 'theta',
  ρ: 'rho',
  δ: 'delta',
  '∆': 'delta',
  ω: 'omega',
  "'": 'prime',
  '′': 'prime',
  '’': 'prime',
  ʹ: 'prime',
};

function roleOf(name: string): Role | undefined {
  const lower = name.replaceAll('´', "'").normalize('NFKC').toLowerCase();
  if (lower.trim() === '|u|') return 'speed';
  return ROLES.get(
    [...lower]
      .map((letter) => SYMBOLS[letter] ?? letter)
      .join('')
      .replace(/[^a-z0-9]/g, ''),
  );
}

/** Reads headings such as `X (km)`, `θ′ [mK]`, `x/km`, `height in m` and `theta_prime_K`. */
export function parseHeading(name: string): Heading {
  const text = name.slice(0, 200).trim();
  const bracketed = /^(.*?)\s*(?:\((.*)\)|\[(.*)\])$/s.exec(text);
  if (bracketed) return { role: roleOf(bracketed[1]), unit: (bracketed[2] ?? bracketed[3]).trim() };
  const whole = roleOf(text);
  if (whole) return { role: whole };
  for (const { index, 0: separator } of text.matchAll(/ in |[ _/,]+/g)) {
    const unit = text.slice(index + separator.length);
    if (unit !== '1' && parseUnit(unit)) return { role: roleOf(text.slice(0, index)), unit };
  }
  return {};
}
