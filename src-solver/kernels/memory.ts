/** This thread's own work space. Globals are private to a thread; memory is shared. */
export let scratch: usize = 0;

export function setScratch(address: usize): void {
  scratch = address;
}

export function setting(record: usize, slot: i32): f64 {
  return load<f64>(record + 8 * slot);
}
export function countAt(record: usize, slot: i32): i32 {
  return i32(setting(record, slot));
}
export function addressAt(record: usize, slot: i32): usize {
  return usize(setting(record, slot));
}
