export const CHANNELS = {
  request: 'updraft:request',
  reply: 'updraft:reply',
  port: 'updraft:port',
  drop: 'updraft:drop',
} as const;

/** All that the preload script gives the page, as `window.updraft`. */
export interface Bridge {
  send(message: object): void;
  listen(listener: (message: unknown) => void): void;
  /** The page never learns the file's path, and cannot make one up. */
  drop(file: File): void;
}
