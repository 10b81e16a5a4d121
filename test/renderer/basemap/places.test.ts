import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { providers } from '../../../main/tiles/online/providers.ts';
import { countryFinder } from '../../../renderer/basemap/countries.ts';
import { townSearch } from '../../../renderer/basemap/gazetteer.ts';
import { packTowns } from '../../../scripts/pack-towns.js';

describe('the gazetteer', () => {
  let search;
  beforeAll(() => void (search = townSearch(JSON.parse(gunzipSync(packTowns())))));

  test.each([
    ['paris', /^Paris, .*France$/],
    ['Paris, Texas', /^Paris, Texas, United States$/],
    ['paris tx', /^Paris, Texas/],
    ['Paris, TN, USA', /^Paris, Tennessee/],
    ['London, can', /^London, Ontario/],
    ['Perth, UK', /^Perth, Scotland/],
    ['Kiel, Deutschland', /^Kiel, Schleswig-Holstein, Germany$/],
    ['  SAO  paulo ', /^São Paulo/],
    ['Kiël', /^Kiel/],
    ['munchen', /^München, Bavaria/],
    ['Cologne', /^Cologne, North Rhine/],
    ['lodz', /^Łódź/],
    ['tromso', /^Tromsø/],
    ['giessen', /^Gießen/],
    ['st etienne', /^Saint-Étienne/],
    ['Saint Louis, Missouri', /^St\. Louis/],
    ['edinb', /^Edinburgh, Scotland/],
    ['janeiro', /^Rio de Janeiro/],
  ])('finds “%s”', (text, first) => {
    const [{ name, region }] = search(text);
    expect(`${name}, ${region}`).toMatch(first);
  });

  test('gives longitude first, and tells namesakes of one state apart', () => {
    expect(search('Kiel')[0].position).toEqual([expect.closeTo(10.13, 1), expect.closeTo(54.32, 1)]);
    const regions = search('Springfield, Virginia').concat(search('Franklin, Wisconsin'));
    expect(new Set(regions.map(({ name, region }) => name + region)).size).toBe(regions.length);
  });

  test.each(['', ' , ', '(.*', 'Kiel, Japan', 'the north field'])('finds nothing for “%s”', (text) => {
    expect(search(text)).toEqual([]);
  });
});

describe('the country of a place', () => {
  const atlas = createRequire(import.meta.url)('world-atlas/countries-50m.json');
  const countriesAt = countryFinder(atlas);

  test.each([
    ['Brussels, within the bounds of France', [4.35, 50.85], ['Belgium']],
    ['Munich, within the bounds of Austria', [11.58, 48.14], ['Germany']],
    ['Ushant, off the coast', [-5.09, 48.46], ['France']],
    ['Tenerife', [-16.6, 28.3], ['Spain']],
    ['Strasbourg’s bridge', [7.8, 48.574], ['France', 'Germany']],
    ['the Atlantic', [-30, 45], []],
  ])('%s', (_, position, names) => expect(countriesAt(position).sort()).toEqual(names));

  test('each national source names countries of the atlas', () => {
    const names = atlas.objects.countries.geometries.map(({ properties }) => properties.name);
    expect(names).toEqual(expect.arrayContaining(providers.flatMap(({ countries }) => countries ?? [])));
  });
});
