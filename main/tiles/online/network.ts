import manifest from '../../../package.json';
import { Refusal } from '../../../shared/problem.ts';

export const userAgent = `Ringroute/${manifest.version} (drone survey planner)`;

/**
 * The server that an environment variable puts in the place of a built-in one, with no closing slash; null
 * where it is not set. Any other value, such as "off", refuses: it must never fall back on the built-in server.
 */
export function mirrorIn(variable: 'RINGROUTE_TERRAIN_URL' | 'RINGROUTE_MAPS_URL'): string | null {
  const value = process.env[variable]?.trim();
  if (!value) return null;
  if (/^https?:$/.test(parseUrl(value)?.protocol ?? '')) return value.replace(/\/+$/, '');
  throw new Refusal('system', {
    code: 'downloads-off',
    message: `Nothing is downloaded, since ${variable} is set and is no http:// or https:// address.`,
  });
}

export function parseUrl(text: string): URL | null {
  try {
    return new URL(text);
  } catch {
    return null;
  }
}
