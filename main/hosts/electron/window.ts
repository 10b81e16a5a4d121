import { app, BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { z } from 'zod';
import type { Store } from '../../store/store.ts';
import { bundle } from '../bundle.ts';
import { pageUrl } from './protocol.ts';

const sizeSchema = z
  .object({ width: z.int().positive(), height: z.int().positive(), maximized: z.boolean() })
  .catch({ width: 1440, height: 900, maximized: false });

/** The one window: sandboxed, and never anywhere but on our page. */
export function createWindow({ preferences }: Store): BrowserWindow {
  const size = sizeSchema.parse(preferences.all().window);
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(size.width, room.width),
    height: Math.min(size.height, room.height),
    minWidth: 900,
    minHeight: 560,
    title: app.name,
    icon: bundle.icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15181c' : '#ffffff',
    webPreferences: {
      preload: bundle.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (size.maximized) window.maximize();
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    try {
      preferences.set('window', { width, height, maximized: window.isMaximized() });
    } catch {
      // A full disk must not keep the window open, and only its size is lost.
    }
  });

  window.webContents.on('will-navigate', (event) => {
    if (event.url !== pageUrl) event.preventDefault();
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  void window.loadURL(pageUrl);
  return window;
}

/** Closes only once the page has saved, and brings a crashed page back. `flush` gives why it could not save. */
export function keepWorkSafe(window: BrowserWindow, flush: () => Promise<string | null>): void {
  let closing = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    const failure = await flush();
    if (
      !failure ||
      (await ask(window, 'Your last edit is not saved', failure, 'Stay', 'Quit anyway')) === 1
    ) {
      window.destroy();
    }
    closing = false;
  });

  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const detail = 'Your projects are safe, up to the last edit that was saved.';
    const answer = await ask(window, 'The window stopped working', detail, 'Open it again', 'Quit');
    if (answer === 0) window.reload();
    else window.destroy();
  });
}

async function ask(window: BrowserWindow, message: string, detail: string, ...buttons: string[]) {
  return (await dialog.showMessageBox(window, { type: 'warning', message, detail, buttons, cancelId: 0 }))
    .response;
}
