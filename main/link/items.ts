import type { Autopilot } from '../../shared/mission/autopilots.ts';
import { command, frame } from '../formats/export/mavlink.ts';
import type { Row, Upload } from '../formats/export/upload.ts';
import type { Fields } from '../formats/mavlink/messages.ts';

const parameterKeys = ['param1', 'param2', 'param3', 'param4', 'x', 'y', 'z'] as const;
type ParameterKey = (typeof parameterKeys)[number];

/** A mission's command or a fence's corner, as MAVLink carries it. */
export type Item = Pick<Fields<'MISSION_ITEM_INT'>, 'command' | 'frame' | 'autocontinue' | ParameterKey>;

export type List = 'mission' | 'fence';

/** What goes aboard for one flight. */
export type Cargo = Record<List, Item[]> & { autopilot: Autopilot };

export function cargoOf({ mission, fence }: Pick<Upload, List>, autopilot: Autopilot): Cargo {
  return { autopilot, mission: mission.map(itemOf), fence: fence.map(itemOf) };
}

function itemOf(row: Row): Item {
  const [param1, param2, param3, param4, x, y, z] = row.params.map((value) => value ?? NaN);
  const scale = row.frame === frame.none ? 1 : 1e7;
  return {
    command: row.command,
    frame: row.frame,
    autocontinue: 1,
    ...{ param1, param2, param3, param4, x: Math.round(x * scale), y: Math.round(y * scale), z },
  };
}

/** PX4 answers with the frames that say that degrees are whole numbers. They measure height the same way. */
const sameFrames: Record<number, number | undefined> = { 5: frame.aboveSea, 6: frame.aboveHome };

/** ArduPilot cuts a height down to whole centimetres. A unit of latitude is as small. */
const placeSlack: Partial<Record<ParameterKey, number>> = { x: 1, y: 1, z: 0.011 };

/** What ArduCopter neither stores nor obeys, and so reads back as it likes. */
const ignoredByArdupilot: Record<number, ParameterKey | undefined> = {
  [command.land]: 'param4',
  [command.mountControl]: 'z',
};

/** How a list that was read back would fly differently from the one sent; null if it would not. */
export function firstDifference(cargo: Cargo, list: List, aboard: Item[]): string | null {
  const { autopilot, [list]: sent } = cargo;
  if (aboard.length !== sent.length) return `it has ${aboard.length} items, not ${sent.length}`;
  // ArduPilot gives its own home as the first item, and never flies to it.
  const first = list === 'mission' && autopilot === 'ardupilot' ? 1 : 0;
  for (let i = first; i < sent.length; i++) {
    const read = { ...aboard[i], frame: sameFrames[aboard[i].frame] ?? aboard[i].frame };
    const key = meaningfulKeys(sent[i], list, autopilot).find((each) => !agrees(each, sent[i], read));
    if (key) return `item ${i} has ${key} ${shown(read[key])}, not ${shown(sent[i][key])}`;
  }
  return null;
}

function meaningfulKeys(item: Item, list: List, autopilot: Autopilot): (keyof Item)[] {
  if (list === 'fence') return ['command', 'param1', 'x', 'y'];
  const ignored = autopilot === 'ardupilot' ? ignoredByArdupilot[item.command] : undefined;
  const keys: (keyof Item)[] = ['command', 'autocontinue', ...parameterKeys.filter((key) => key !== ignored)];
  return item.frame === frame.none ? keys : [...keys, 'frame'];
}

function agrees(key: keyof Item, sent: Item, read: Item): boolean {
  if (Number.isNaN(sent[key])) return Number.isNaN(read[key]);
  const slack = sent.frame === frame.none ? undefined : placeSlack[key as ParameterKey];
  return slack ? Math.abs(read[key] - sent[key]) <= slack : read[key] === Math.fround(sent[key]);
}

/** Without the digits that a 32-bit float makes up. */
export function shown(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(6));
}
