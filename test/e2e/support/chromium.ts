import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const usualPlaces = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/**
 * MapLibre needs WebGL, and a machine without a graphics card must draw it in software. The rest of the page is
 * drawn much faster without that emulated card.
 */
export const softwareGl = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
];

/** Playwright's launch options: `RINGROUTE_CHROMIUM`, else an installed browser, else the one from npm. */
export async function chromiumOptions() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath =
    process.env.RINGROUTE_CHROMIUM ??
    [...onPath, ...usualPlaces].find((path) => existsSync(path)) ??
    (await (await import('@sparticuz/chromium')).default.executablePath());
  // No name resolves, so the browser's own background requests go nowhere either.
  const offline = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-quic'];
  return { executablePath, args: [...softwareGl, ...offline] };
}
