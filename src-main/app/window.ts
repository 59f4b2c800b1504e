import { readFile } from 'node:fs/promises';
import { extname, normalize } from 'node:path';
import { BrowserWindow, nativeTheme, protocol, screen, session } from 'electron';
import { builtFile } from './built-files.ts';

const SCHEME = 'updraft';
export const ORIGIN = `${SCHEME}://app`;

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // Typeset formulas carry their layout in style attributes.
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

async function serveRenderer({ url }: Request): Promise<Response> {
  // Normalising a rooted path leaves no way out of the renderer's folder.
  const path = normalize(new URL(url).pathname);
  const body = await readFile(builtFile(`renderer${path}`)).catch(() => undefined);
  if (!body) return new Response(null, { status: 404 });
  const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
  return new Response(body, { headers: { 'content-type': type, 'content-security-policy': CONTENT_POLICY } });
}

export function createWindow(): BrowserWindow {
  protocol.handle(SCHEME, serveRenderer);
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(`${ORIGIN}/`) && !url.startsWith('devtools:') }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);

  const { workAreaSize } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    width: Math.min(1440, workAreaSize.width),
    height: Math.min(900, workAreaSize.height),
    minWidth: 1000,
    minHeight: 620,
    title: 'Updraft',
    icon: builtFile('renderer/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181f' : '#f4f6f9',
    webPreferences: {
      preload: builtFile('app/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.on('page-title-updated', (event) => event.preventDefault());
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // The project lives in the engine, so a crashed page loses nothing by loading again.
  window.webContents.on(
    'render-process-gone',
    (_event, { reason }) => reason === 'clean-exit' || window.isDestroyed() || window.reload(),
  );
  void window.loadURL(`${ORIGIN}/index.html`);
  return window;
}
