import { describe, expect, test } from 'vitest';
import { buffer, difference, offset } from '../../../main/geometry/clip.ts';
import { cross, distance, lerp, shapeArea } from '../../../main/geometry/point.ts';
import { extractJoints } from '../../../main/planning/ssdp/offset-cases.ts';
import { mitreLimit, offsetEdges } from '../../../main/planning/ssdp/offset-edges.ts';
import { offsetRing } from '../../../main/planning/ssdp/offset-ring.ts';
import { sweptBand } from '../../../main/planning/ssdp/swept-band.ts';
import { rectangle } from '../../support/sites.ts';
import { ringOf, rotated, seededOutline } from './shapes.ts';

const spacingM = 10;
const outline = (text) => ringOf(text.split(' ').map((pair) => pair.split(',').map(Number)));

function rulesFor(ring) {
  const edges = offsetEdges(ring, spacingM);
  return [...new Set(extractJoints(edges, sweptBand(ring, edges)).map((joint) => joint.rule))].sort();
}

/** The ground that one result has and the other lacks, leaving out slivers of rounding. */
function disagreementM2(ours, theirs, slackM) {
  const beyond = (a, b) => shapeArea(difference(a, offset(b, slackM, { mitreLimit: 20 })));
  return beyond(ours, theirs) + beyond(theirs, ours);
}

/** A channel with parallel walls, whose end has a slot to one side and a thin spike straight on. */
const channel = outline('0,0 60,0 60,197 90,200 4,200 0,230');

const cases = [
  { name: 'an L', rules: ['1'], parts: 1, ring: outline('0,0 100,0 100,50 50,50 50,100 0,100') },
  {
    name: 'two rooms joined by a closing neck',
    rules: ['1', '2'],
    parts: 2,
    ring: outline('0,0 160,0 160,60 100,60 100,15 60,15 60,60 0,60'),
  },
  {
    name: 'a bevelled corner',
    rules: ['1', '3.1'],
    parts: 1,
    ring: outline('0,0 100,0 100,97 97,100 0,100'),
  },
  {
    name: 'a rounded corner',
    rules: ['1', '3.2'],
    parts: 1,
    ring: outline('0,0 100,0 100,96 99,99 96,100 0,100'),
  },
  { name: 'a channel with a ragged end', rules: ['1', '3.3'], parts: 1, ring: channel },
];

describe.each(cases)('$name', ({ rules, parts, ring }) => {
  test.each([0, 37, 90, 211])(`takes cases ${rules} and agrees with Clipper2, turned by %i°`, (degrees) => {
    const turned = rotated(ring, degrees);
    expect(rulesFor(turned)).toEqual(rules);
    const rings = offsetRing(turned, spacingM);
    expect(rings).toHaveLength(parts);
    expect(disagreementM2(rings, offset([turned], -spacingM, { mitreLimit }), 0.01)).toBe(0);
  });
});

test('case 3.3 covers the end of a channel where the parallel-edge rule leaves a gap', () => {
  const edges = offsetEdges(channel, spacingM);
  expect(edges.map((edge) => edge.directionValid)).toEqual([true, true, false, false, false, true]);

  // That rule ends each parallel edge at the reversed edge next to it, and checks no distance.
  const meet = ({ span: [a, b] }, { span: [c, d] }) =>
    lerp(a, b, cross(c, d, a) / (cross(c, d, a) - cross(c, d, b)));
  const byParallelRule = [edges[0].start, edges[0].end, meet(edges[1], edges[2]), meet(edges[5], edges[4])];
  const [byCase33] = offsetRing(channel, spacingM);

  // Ground outside the new ring is never visited again, so these two rings must show all of it.
  const unseenM2 = (next) => {
    const seen = buffer(
      [channel, next].map((ring) => [...ring, ring[0]]),
      0.75 * spacingM,
    );
    return shapeArea(difference(difference([channel], [next]), seen));
  };
  expect(unseenM2(byParallelRule)).toBeGreaterThan(100);
  expect(unseenM2(byCase33)).toBe(0);
});

test('a shape no wider than two spacings vanishes', () => {
  for (const widthM of [5, 19.9, 20])
    expect(offsetRing(ringOf(rectangle(0, 0, 100, widthM)), spacingM)).toEqual([]);
});

test('the mitre at a reflex needle is cut off', () => {
  const [ring] = offsetRing(outline('0,0 200,0 200,200 101,200 100,100 99,200 0,200'), spacingM);
  const nearTip = ring.filter((p) => distance(p, { x: 100, y: 100 }) < mitreLimit * spacingM);
  expect(nearTip.map((p) => p.y)).toEqual([expect.closeTo(90), expect.closeTo(90)]);
});

test('on seeded outlines the cases do nearly all steps, and agree with Clipper2', () => {
  let failed = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const ring = seededOutline(seed);
    const distanceM = 5 + (seed % 8) * 7;
    const rings = offsetRing(ring, distanceM);
    if (!rings) failed++;
    else {
      const oracle = offset([ring], -distanceM, { mitreLimit });
      expect(disagreementM2(rings, oracle, 0.02 * distanceM), `seed ${seed}`).toBeLessThan(0.1);
    }
  }
  // These outlines are far more jagged than fields are: about 4 % of them need the fallback.
  expect(failed / 400).toBeLessThan(0.05);
});
