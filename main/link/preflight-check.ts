import type { Finding } from '../../shared/contract/link.ts';
import { course } from '../../shared/geo/geodesy.ts';
import type { Parameter } from '../../shared/mission/parameters.ts';
import { Refusal } from '../../shared/problem.ts';
import type { LonLat } from '../../shared/site.ts';
import { formatCount, formatLength, type Units } from '../../shared/units.ts';
import type { Upload } from '../formats/export/upload.ts';
import type { Aircraft } from './aircraft.ts';
import { shown } from './items.ts';
import { readParameter, writeParameter } from './parameters.ts';
import { hindrance } from './ready.ts';

/** About twice what plain GPS is off by. Farther away, the climb and the landing are not where they were checked. */
const homeSlackM = 10;

/** Compares the aircraft with what a flight relies on, and changes nothing. */
export async function checkAircraft(
  aircraft: Aircraft,
  upload: Upload,
  { home, units, aboard }: { home: LonLat; units: Units; aboard: boolean },
): Promise<Finding[]> {
  return Promise.all([
    checkPosition(aircraft, home, units),
    ...upload.parameters.map((parameter) => checkParameter(aircraft, parameter)),
    checkStorage(aircraft, upload, aboard),
  ]);
}

export async function checkPosition(
  { link, telemetry }: Aircraft,
  home: LonLat,
  units: Units,
): Promise<Finding> {
  const line = {
    topic: 'Position',
    parameter: null,
    needed: `within ${formatLength(homeSlackM, units)} of home`,
  };
  const pose =
    telemetry().pose ?? (await link.ask({ answer: () => telemetry().pose ?? undefined, patienceMs: 4000 }));
  if (!pose) return { ...line, state: 'unknown', found: 'no GPS fix' };
  const awayM = course(home, pose.position).distanceM;
  return {
    ...line,
    state: awayM <= homeSlackM ? 'ok' : 'mismatch',
    found: `${formatLength(awayM, units)} from home`,
  };
}

async function checkParameter(aircraft: Aircraft, parameter: Parameter): Promise<Finding> {
  const { topic, names } = parameter;
  const { found, spelling } = await lookUp(aircraft, parameter);
  if (!found || !spelling) {
    const [name, needed] = (['name', 'figure'] as const).map((key) =>
      names.map((each) => each[key]).join(' or '),
    );
    return { topic, parameter: name, needed, state: 'unknown', found: 'no answer' };
  }
  const line = { topic, parameter: found.name, needed: spelling.figure, found: String(shown(found.value)) };
  if (!spelling.holds(found.value))
    return { ...line, state: 'mismatch', mended: spelling.mended?.(found.value) };
  if (!aircraft.awaitingRestart.has(found.name)) return { ...line, state: 'ok' };
  return { ...line, state: 'unknown', found: `${line.found}, but restart the autopilot and connect again` };
}

/** Makes the one change that the check offers for a parameter, and no other. */
export async function mendParameter(
  aircraft: Aircraft,
  { parameters }: Upload,
  name: string,
  value: number,
): Promise<Finding> {
  const parameter = parameters.find(({ names }) => names.some((spelling) => spelling.name === name));
  const { found, spelling } = parameter ? await lookUp(aircraft, parameter) : {};
  if (!parameter || found?.name !== name || spelling?.mended?.(found.value) !== value) {
    const message = `The check no longer offers to set ${name} to ${value}. Check the aircraft again.`;
    throw new Refusal('input', { code: 'change-not-offered', message });
  }
  await writeParameter(aircraft.link, aircraft.identity, { ...found, value });
  if (spelling.reboot) aircraft.awaitingRestart.add(name);
  return checkParameter(aircraft, parameter);
}

async function lookUp({ link, identity }: Aircraft, { names }: Parameter) {
  const found = await readParameter(
    link,
    identity,
    names.map(({ name }) => name),
  );
  return { found, spelling: names.find(({ name }) => name === found?.name) };
}

async function checkStorage(
  aircraft: Aircraft,
  { mission, fence }: Upload,
  aboard: boolean,
): Promise<Finding> {
  const corners = fence.length > 0 ? ` and ${formatCount(fence.length, 'fence corner')}` : '';
  const line = {
    topic: 'Storage',
    parameter: null,
    needed: `${formatCount(mission.length, 'item')}${corners}`,
  };
  if (aboard) return { ...line, state: 'ok', found: 'all aboard' };
  const room = (aircraft.roomItems ??= await askRoom(aircraft));
  if (room === undefined) return { ...line, state: 'unknown', found: 'the upload will tell' };
  const found = `room for ${formatCount(room, 'item')}`;
  if (room < mission.length) return { ...line, state: 'mismatch', found };
  if (fence.length === 0) return { ...line, state: 'ok', found };
  return { ...line, state: 'unknown', found: `${found}; for the fence, the upload will tell` };
}

/** No parameter gives it. ArduPilot names it in refusing a mission that no board holds, before it touches the old. */
async function askRoom({ link, identity }: Aircraft): Promise<number | undefined> {
  if (identity.autopilot !== 'ardupilot' || hindrance(link)) return undefined;
  return link.ask({
    patienceMs: 2000,
    send: () => link.send('MISSION_COUNT', { count: 65_535 }),
    answer({ name, fields }) {
      const room = name === 'STATUSTEXT' && /^Only (\d+) items/.exec(fields.text);
      return room ? Number(room[1]) : undefined;
    },
  });
}
