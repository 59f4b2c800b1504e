import { ensureBuilt, ensureInstalled, markInstalled } from './lib/prepare.mjs';

if (process.argv.includes('--install')) ensureInstalled();
else markInstalled();
await ensureBuilt();
