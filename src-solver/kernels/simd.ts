// Short names for arithmetic on two doubles at once. The build inlines all of them.

export function get(address: usize): v128 {
  return v128.load(address);
}
export function put(address: usize, value: v128): void {
  v128.store(address, value);
}
export function splat(value: f64): v128 {
  return f64x2.splat(value);
}
export function getSplat(address: usize): v128 {
  return v128.load64_splat(address);
}

export function getLanes(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function putLanes(first: usize, second: usize, value: v128): void {
  v128.store64_lane(first, value, 0);
  v128.store64_lane(second, value, 1);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
export function add3(a: v128, b: v128, c: v128): v128 {
  return add(add(a, b), c);
}
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}
export function neg(a: v128): v128 {
  return f64x2.neg(a);
}
export function magnitude(a: v128): v128 {
  return f64x2.abs(a);
}
export function root(a: v128): v128 {
  return f64x2.sqrt(a);
}
export function square(a: v128): v128 {
  return mul(a, a);
}
export function scale(factor: f64, a: v128): v128 {
  return mul(splat(factor), a);
}
export function inverse(a: v128): v128 {
  return div(splat(1), a);
}
export function larger(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}
export function smaller(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

export function firstLanes(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}
export function secondLanes(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}
export function swapLanes(a: v128): v128 {
  return f64x2.shuffle(a, a, 1, 0);
}
export function firstLane(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}
export function secondLane(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}
export function sumOfLanes(a: v128): f64 {
  return firstLane(a) + secondLane(a);
}
