import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';
import { exported, planThrough } from './support/plans.ts';
import { kmzParts, parseXml, textOf } from './support/readers.ts';

const sample = (name) => readFileSync(sharedPath(`samples/missions/${name}`));
const ours = (format) => exported(planThrough(), format).files[0].bytes;

/** For each path of elements, the names of its children in the order first met. */
function outline(node, path = node.name, found = new Map()) {
  found.set(path, [...new Set([...(found.get(path) ?? []), ...node.children.map(({ name }) => name)])]);
  for (const child of node.children) outline(child, `${path}/${child.name}`, found);
  return found;
}

/** The elements that only one side has. Those that both have must come in the same order. */
function differences(ourRoot, theirRoot) {
  const theirs = outline(theirRoot);
  const [added, missing] = [new Set(), new Set()];
  for (const [path, names] of outline(ourRoot)) {
    // Parameters depend on the action, and the samples use other actions.
    if (!theirs.has(path) || path.includes('actionActuatorFuncParam')) continue;
    const expected = theirs.get(path);
    expect(
      names.filter((name) => expected.includes(name)),
      path,
    ).toEqual(expected.filter((name) => names.includes(name)));
    for (const name of names) if (!expected.includes(name)) added.add(name);
    for (const name of expected) if (!names.includes(name)) missing.add(name);
  }
  return { added: [...added].sort(), missing: [...missing].sort() };
}

describe.skipIf(!hasSharedData)('beside public sample missions', () => {
  test('a Pilot 2 route has the elements of DJI’s own, in their order, and only documented ones besides', () => {
    const [mine, theirs] = [ours('dji-pilot'), sample('dji-enterprise-m3e.kmz')].map(kmzParts);
    // The sample is of version 1.0.3, which added an index of points of interest; we write 1.0.2 and have none.
    expect(differences(mine.waylines, theirs.waylines)).toEqual({
      added: ['globalRTHHeight', 'startActionGroup', 'waypointHeadingPathMode'],
      missing: ['waypointHeadingPoiIndex'],
    });
    expect(differences(mine.template, theirs.template)).toEqual({
      added: ['author', 'globalRTHHeight', 'waypointHeadingPathMode', 'waypointSpeed', 'waypointTurnParam'],
      missing: ['waypointHeadingPoiIndex'],
    });
  });

  test('a DJI Fly mission has the elements of the app’s template and of a wayline that it flies', () => {
    const { template, waylines } = kmzParts(ours('dji-fly'));
    expect(differences(template, parseXml(textOf(sample('dji-fly-template.kml'))))).toEqual({
      added: [],
      missing: [],
    });
    // The sample's interval trigger is one that DJI Fly does not run.
    expect(differences(waylines, kmzParts(sample('dji-fly-converted.kmz')).waylines)).toEqual({
      added: [],
      missing: ['actionTriggerParam'],
    });
  });

  test.each(['qgc-px4', 'qgc-ardupilot'])('a %s plan has the keys of QGroundControl’s own', (format) => {
    const keys = (bytes) => {
      const root = JSON.parse(textOf(bytes));
      const items = [3, 2].map((frame) => root.mission.items.find((item) => item.frame === frame));
      return [root, root.mission, root.geoFence, root.rallyPoints, ...items].map((each) =>
        Object.keys(each).sort(),
      );
    };
    expect(keys(ours(format))).toEqual(keys(sample('qgc-simple.plan')));
  });

  test('a Litchi file has the same header', () => {
    const header = (bytes) => textOf(bytes).split(/\r?\n/)[0];
    expect(header(ours('litchi'))).toBe(header(sample('litchi.csv')));
  });

  test('a .waypoints file starts with the same header, home row and take-off', () => {
    const lead = (bytes) =>
      textOf(bytes)
        .split(/\r?\n/)
        .slice(0, 3)
        .map((line) => [line.split('\t').slice(0, 4), line.split('\t').length]);
    expect(lead(ours('ardupilot'))).toEqual(lead(sample('ardupilot-grid.waypoints')));
  });
});
