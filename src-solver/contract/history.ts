/** The columns of a run's history: one row for the start, then one for each step. Counts and times add up. */
export const HISTORY_COLUMNS = [
  'time',
  'dt',
  'functionCalls',
  'gmresIterations',
  'directSolves',
  'wallSeconds',
  'acousticCfl',
  'advectiveCfl',
  'maxMach',
  'maxSpeed',
  'minDensity',
  'minPressure',
  'massError',
  'momentumXError',
  'momentumYError',
  'energyError',
] as const;

export type HistoryColumn = (typeof HISTORY_COLUMNS)[number];
export type StepRecord = Record<HistoryColumn, number>;
