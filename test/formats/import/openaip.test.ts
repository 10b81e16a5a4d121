import { expect, test } from 'vitest';
import { publishedOf } from '../../../main/formats/import/airspace/zone.ts';

const zoneOf = (type) => publishedOf({ icaoClass: 8, type }).zone;

test('each of openAIP’s types has a name, and only those that bar or are unknown forbid', () => {
  const types = Array.from({ length: 37 }, (_, type) => type);
  const having = (rule) => types.filter((type) => zoneOf(type).rule === rule);
  expect(types.filter((type) => /\d/.test(zoneOf(type).kind))).toEqual([]);
  expect(having('forbids')).toEqual([0, 1, 3, 19, 29]);
  expect(having('notice')).toEqual([10, 11, 21, 27, 32, 33]);
  expect([zoneOf(14).kind, zoneOf(36).kind, zoneOf(99).rule]).toEqual(['MATZ', 'MCTR', 'forbids']);
});
