import { app, dialog, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { THEMES, type MenuCommand } from '../contract/messages.ts';
import type { Settings } from './settings.ts';
import type { Shell } from './shell.ts';

const SEPARATOR: Item = { type: 'separator' };
const THEME_LABELS = { system: 'Follow the System', light: 'Light', dark: 'Dark' };

function showAbout(): void {
  void dialog.showMessageBox({
    message: `Updraft ${app.getVersion()}`,
    detail:
      'Atmospheric flow with sound implicit and the wind explicit, by the method of Ghosh and Constantinescu, ' +
      `SIAM J. Sci. Comput. 38(3), 2016.\n\nMIT licence. Electron ${process.versions.electron}.`,
  });
}

export function installMenu(shell: Shell, settings: Settings): void {
  const file = (
    label: string,
    action: Parameters<Shell['handlers']['file']>[0]['action'],
    accelerator?: string,
  ): Item => ({
    id: action,
    label,
    accelerator,
    click: () => void shell.attempt(() => shell.handlers.file({ action })),
  });
  const command = (label: string, name: MenuCommand, accelerator?: string): Item => ({
    id: name,
    label,
    accelerator,
    click: () => shell.notify({ type: 'menu', command: name }),
  });
  const { recent, theme } = settings.values;
  const recentItems = recent.map((path): Item => ({
    label: path.replaceAll('&', '&&'),
    click: () => void shell.attempt(() => shell.projects.open(path)),
  }));
  const isMac = process.platform === 'darwin';

  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        file('New Project', 'new', 'CmdOrCtrl+N'),
        file('Open Project…', 'open', 'CmdOrCtrl+O'),
        {
          id: 'recent',
          label: 'Open Recent',
          enabled: recent.length > 0,
          submenu: [
            ...recentItems,
            SEPARATOR,
            { label: 'Clear This List', click: () => settings.update({ recent: [] }) },
          ],
        },
        SEPARATOR,
        file('Save', 'save', 'CmdOrCtrl+S'),
        file('Save As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
        SEPARATOR,
        file('Open Case File…', 'openCase', 'CmdOrCtrl+Shift+O'),
        command('Save Case File…', 'saveCase'),
        file('Open Lesson…', 'openLesson'),
        file('Import Reference…', 'openReference', 'CmdOrCtrl+I'),
        command('Export Run…', 'export', 'CmdOrCtrl+E'),
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        command('Undo', 'undo', 'CmdOrCtrl+Z'),
        command('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&Run',
      submenu: [
        command('Run the Case', 'start', 'CmdOrCtrl+Enter'),
        command('Race ARK against RK', 'race', 'CmdOrCtrl+Shift+Enter'),
        command('Pause or Resume', 'pause', 'CmdOrCtrl+.'),
      ],
    },
    {
      label: '&View',
      submenu: [
        command('Gallery', 'gallery', 'CmdOrCtrl+1'),
        command('Case', 'case', 'CmdOrCtrl+2'),
        command('Run', 'run', 'CmdOrCtrl+3'),
        command('Compare', 'compare', 'CmdOrCtrl+4'),
        command('Studies', 'studies', 'CmdOrCtrl+5'),
        command('Lessons', 'lessons', 'CmdOrCtrl+6'),
        command('Notes', 'notes', 'CmdOrCtrl+7'),
        command('Methods', 'methods', 'CmdOrCtrl+8'),
        command('Sandbox', 'sandbox', 'CmdOrCtrl+9'),
        SEPARATOR,
        command('Present', 'present', 'F5'),
        {
          label: 'Theme',
          submenu: THEMES.map((each) => ({
            label: THEME_LABELS[each],
            type: 'radio',
            checked: each === theme,
            click: () => shell.setTheme(each),
          })),
        },
        SEPARATOR,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    {
      label: '&Help',
      submenu: [
        command('Help for This Screen', 'help', 'F1'),
        command('Manual', 'manual'),
        SEPARATOR,
        { id: 'about', label: 'About Updraft', click: showAbout },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
