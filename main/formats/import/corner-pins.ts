import { describe } from './attributes.ts';
import { radiusOf } from './circle.ts';
import type { Figure, Reading } from './reading.ts';
import { roleNamed } from './roles.ts';
import { isAirspace } from './airspace/zone.ts';

/** Whether it draws ground that may be to survey. */
export function outlinesGround({ figures }: Reading): boolean {
  return figures.some(({ kind, attributes }) => {
    const { role = 'region' } = describe(attributes);
    const surveyed = ['region', 'corridor'].includes(roleNamed(role) ?? '') && !isAirspace(attributes);
    return surveyed && (kind !== 'point' || radiusOf(attributes) !== undefined);
  });
}

/** A file of points alone is someone's corners, marked one by one. Each folder of them is an outline. */
export function joinPins(reading: Reading): Reading {
  if (reading.figures.some(({ kind }) => kind !== 'point')) return reading;
  const folders = new Map<unknown, Figure[]>();
  for (const pin of reading.figures.filter(isCorner)) {
    const pins = folders.get(pin.attributes.folder) ?? [];
    folders.set(pin.attributes.folder, pins);
    pins.push(pin);
  }
  const outlines = [...folders].filter(([, pins]) => pins.length >= 3);
  const joined = new Set(outlines.flatMap(([, pins]) => pins));
  if (joined.size === 0) return reading;
  const lines = outlines.map(([name, pins]): Figure => ({
    kind: 'line',
    paths: [pins.map(({ paths }) => paths[0][0])],
    attributes: { name },
  }));
  const message = `it has no outline, so its ${joined.size} points were joined in their order.`;
  return {
    ...reading,
    figures: [...lines, ...reading.figures.filter((figure) => !joined.has(figure))],
    warnings: [...(reading.warnings ?? []), { code: 'waypoints-joined', message }],
  };
}

function isCorner({ attributes }: Figure): boolean {
  const { name = '', role } = describe(attributes);
  const plain = role === undefined ? roleNamed(name) !== 'home' : roleNamed(role) === 'region';
  return plain && radiusOf(attributes) === undefined && !isAirspace(attributes);
}
