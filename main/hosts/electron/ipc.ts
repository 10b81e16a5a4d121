import { dialog, ipcMain, shell, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import {
  desktopRequests,
  type DesktopInput,
  type DesktopMessage,
  type DesktopRequest,
} from '../../../shared/contract/desktop-bridge.ts';
import { Refusal } from '../../../shared/problem.ts';
import { replyOf } from '../../faults/reply-of.ts';
import { badMessage, type Service } from '../../service/service.ts';
import { channels } from './channels.ts';
import { dialogFolders } from './dialog-folders.ts';
import { showMenu } from './menu.ts';
import type { OpenedFiles } from './opened-files.ts';
import { pageUrl } from './protocol.ts';

/** Saving takes milliseconds, so a page that is silent for this long has hung. */
const flushTimeoutMs = 10_000;

/** Connects the window's page to the service and the desktop. Returns the way to make the page save. */
export function answerPage(window: BrowserWindow, service: Service, openedFiles: OpenedFiles) {
  const { files } = service.store;
  const folders = dialogFolders(service.store);
  let pageStarted = false;
  let onFlushed: (failure: string | null) => void = () => {};

  function send(message: DesktopMessage): void {
    if (!window.isDestroyed()) window.webContents.send(channels.message, message);
  }

  const setMenu = (commands: DesktopInput<'setMenu'>) =>
    showMenu(window, service.dataDir, commands, (id) => send({ type: 'command', id }));

  const handlers: { [Name in DesktopRequest]: (input: DesktopInput<Name>) => unknown } = {
    call: ({ name, input }) => service.call(name, input),
    async pickFiles({ title, extensions }) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folders.last('open'),
        filters: [
          // GTK's filters heed letter case, and field equipment writes FIELD.SHP.
          { name: title, extensions: extensions.flatMap((ending) => [ending, ending.toUpperCase()]) },
          { name: 'All files', extensions: ['*'] },
        ],
        properties: ['openFile', 'multiSelections'],
      });
      if (filePaths.length) folders.remember('open', dirname(filePaths[0]));
      return filePaths.map(files.handle);
    },
    async pickFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folders.last('export'),
        properties: ['openDirectory', 'createDirectory'],
      });
      if (filePaths.length) folders.remember('export', filePaths[0]);
      return filePaths.length ? files.handle(filePaths[0]) : null;
    },
    async pickSaveFile({ suggestedName, filter: { title, extensions } }) {
      const { filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(folders.last('save'), basename(suggestedName)),
        filters: [{ name: title, extensions }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (filePath) folders.remember('save', dirname(filePath));
      return filePath ? files.handle(filePath) : null;
    },
    async reveal(written) {
      const path = files.path(written);
      if ((await stat(path)).isDirectory()) void shell.openPath(path);
      else shell.showItemInFolder(path);
    },
    setMenu,
    takeOpenedFiles: () => openedFiles.take().map(files.handle),
    flushed: (failure) => onFlushed(failure),
  };

  function handle(channel: string, answer: (...values: unknown[]) => unknown): void {
    ipcMain.handle(channel, async (event, ...values: unknown[]) => {
      if (!isOurPage(event, window)) throw new Error('Only the app’s own page may send messages.');
      pageStarted = true;
      return JSON.stringify(await replyOf(() => answer(...values)));
    });
  }

  handle(channels.request, (name, inputJson) => {
    if (!Object.hasOwn(desktopRequests, String(name))) throw badMessage(`There is no request named ${name}.`);
    const input = desktopRequests[name as DesktopRequest].safeParse(JSON.parse(String(inputJson)));
    if (!input.success) throw badMessage(`${name} cannot take this input.`);
    return (handlers[name as DesktopRequest] as (input: unknown) => unknown)(input.data);
  });
  handle(channels.adopt, (path) => {
    if (typeof path === 'string' && path) return files.handle(path);
    throw new Refusal('input', {
      code: 'not-on-disk',
      message: 'That file is not on a disk. Save it to a folder first, and drop it from there.',
    });
  });

  setMenu([]);
  service.onEvent((name, payload) => send({ type: 'event', name, payload }));
  openedFiles.onRequest(() => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    send({ type: 'filesOpened' });
  });

  return function flush(): Promise<string | null> {
    return new Promise((resolve) => {
      if (!pageStarted || window.webContents.isCrashed()) return resolve(null);
      onFlushed = resolve;
      setTimeout(resolve, flushTimeoutMs, 'The window is not answering.').unref();
      send({ type: 'flush' });
    });
  };
}

function isOurPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return (
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url.startsWith(pageUrl)
  );
}
