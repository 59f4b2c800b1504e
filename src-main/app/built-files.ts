import { join } from 'node:path';
import { app } from 'electron';

export const builtFile = (path: string): string => join(app.getAppPath(), 'dist', path);
