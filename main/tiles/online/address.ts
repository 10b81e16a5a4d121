import type { TileAddress } from '../../../shared/contract/maps.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { TileId } from '../../../shared/geo/tile-grid.ts';
import { parseUrl } from './network.ts';
import { ruleAgainstSaving, type OnlineSource } from './providers.ts';

const example = 'https://tiles.example.com/{z}/{x}/{y}.png';

/** Checks the user's own address, without calling it. */
export function sourceAt(id: string, address: TileAddress): OnlineSource {
  const { name, attribution, maxZoom, maySave } = address;
  // A browser's address bar escapes the braces.
  const url = address.url.replace(/%7B/gi, '{').replace(/%7D/gi, '}');
  const [first, ...others] = [
    { z: 3, x: 1, y: 2 },
    { z: 3, x: 4, y: 2 },
    { z: 3, x: 1, y: 5 },
    { z: 4, x: 1, y: 2 },
  ].map((tile) => tileUrl(url, tile));
  const parsed = parseUrl(first);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) {
    throw badAddress(`The address must start with https:// or http://, as in ${example}.`);
  }
  if (parsed.username || parsed.password) {
    throw badAddress('A user name or password before the host is not supported. A key after “?” is.');
  }
  const unknown = /\{[^}]*\}/.exec(first)?.[0];
  if (unknown) throw badAddress(`Replace ${unknown} in the address with its value.`);
  if (others.includes(first)) throw badAddress(`The address needs {z}, {x} and {y}, as in ${example}.`);
  const ownRule = maySave ? null : 'If its provider allows downloading areas, say so under “Edit address”.';
  return {
    id,
    name,
    summary: parsed.host,
    url,
    attribution,
    maxZoom,
    bounds: null,
    whyNotSave: ruleAgainstSaving(parsed.hostname) ?? ownRule,
  };
}

/** Fills in the placeholders of Leaflet, QGIS and JOSM. Any other is left as it is. */
export function tileUrl(template: string, { z, x, y }: TileId): string {
  const quadkey = Array.from({ length: z }, (_, i) => {
    const bit = z - 1 - i;
    return ((x >> bit) & 1) + 2 * ((y >> bit) & 1);
  }).join('');
  const values = new Map(
    Object.entries({ z, zoom: z, x, y, '-y': 2 ** z - 1 - y, q: quadkey, quadkey, s: 'a', r: '' }),
  );
  return template.replace(/\$?\{([^}]*)\}/g, (placeholder, key: string) =>
    String(values.get(key.toLowerCase()) ?? /^switch:([^,]*)/.exec(key)?.[1] ?? placeholder),
  );
}

function badAddress(message: string): Refusal {
  return new Refusal('input', { code: 'bad-tile-address', message });
}
