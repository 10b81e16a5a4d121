import { parseAngle } from '../../../../shared/geo/coordinates.ts';
import { course, destination } from '../../../../shared/geo/geodesy.ts';
import { quote } from '../../../../shared/quote.ts';
import type { LonLat } from '../../../../shared/site.ts';
import { limitText } from '../../../../shared/zone.ts';
import { buffer, polygonsOf } from '../../../geometry/clip.ts';
import { localFrame } from '../../../geometry/local-frame.ts';
import { tally } from '../limits.ts';
import { badFile, type Figure, type Reading } from '../reading.ts';
import { kindOf } from './kinds.ts';
import { parseLimit, type Side } from './limit.ts';
import { between, dateIn } from './wording.ts';

interface Command {
  line: number;
  code: string;
  text: string;
}

const metresPerNauticalMile = 1852;
/** How far a chord may lie from its arc: less than the usual margin, and than the second to which points are given. */
const arcToleranceM = 2;
/** Labels, pens and brushes, and the outlines of lakes and roads that old files hold as a background. */
const forDisplay = /^(A[A-Z]|S[PB]|T[OC])$/;

export function isOpenAir(text: string): boolean {
  const start = text.slice(0, 200_000);
  return /^[ \t]*A[CNLH][ \t]+\w/im.test(start) && /^[ \t]*(D[PY][ \t]+\d|V[ \t]+X[ \t]*=)/im.test(start);
}

/** A zone runs from one `AC` to the next. A line that cannot be read refuses the file, since it may shape a zone. */
export function readOpenAir(text: string): Reading {
  const blocks: Command[][] = [];
  const count = tally('vertices');
  const countLines = tally('elements');
  const reading: Reading = { figures: [], skipped: [], order: 'lon-lat', degrees: 'always' };
  for (const [index, whole] of text.split(/\r\n?|\n/).entries()) {
    countLines(1);
    if (blocks.length === 0) reading.issued ??= dateIn(whole.slice(0, 300));
    // A name may hold a star, which elsewhere starts a comment.
    const line = whole
      .slice(0, 1000)
      .trim()
      .replace(/^(?!AN\s)([^*;]*)[*;].*/i, '$1')
      .trim();
    if (line === '' || line.startsWith('#')) continue;
    const [, code, rest = ''] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
    const command = { line: index + 1, code: code.toUpperCase(), text: rest };
    const isDrawn = () => blocks.at(-1)?.some((earlier) => earlier.code.startsWith('D')) ?? true;
    if (command.code === 'AC' || (/^T[OC]$/.test(command.code) && isDrawn())) blocks.push([]);
    if (blocks.length > 0) blocks[blocks.length - 1].push(command);
    else if (/^(D[PABCY]|A[NHL])$/.test(command.code))
      throw unreadable(command, 'comes before the AC that starts a zone');
  }
  for (const block of blocks) {
    if (block[0].code === 'AC') for (const figure of figuresOf(block, count)) reading.figures.push(figure);
    else reading.skipped.push({ what: 'background outline', name: block[0].text });
  }
  return reading;
}

function figuresOf(block: Command[], count: (vertices: number) => void): Figure[] {
  const all = (code: string) => block.filter((command) => command.code === code).map(({ text }) => text);
  const twice = block.filter(({ code }) => code === 'AL')[1] ?? block.filter(({ code }) => code === 'AH')[1];
  if (twice) throw unreadable(twice, 'is the second of its kind in one zone, so an AC may be missing');
  const { rule, kind } = kindOf([...all('AC'), ...all('AY')]);
  const attributes = {
    name: all('AN')[0],
    airspace: rule,
    kind,
    floor: limitOf(all('AL')[0], 'floor'),
    ceiling: limitOf(all('AH')[0], 'ceiling'),
    times: all('AA')
      .map(
        (period) =>
          between(...(period.split('/').map((end) => end.replace(/NONE/i, '')) as [string, string])) ||
          'when announced',
      )
      .join('; '),
    note: [...all('AG'), ...all('AF')].join(' '),
  };

  const figures: Figure[] = [];
  const ring: LonLat[] = [];
  const airway: LonLat[] = [];
  let [centre, clockwise, widthM] = [undefined as LonLat | undefined, true, 0];
  const add = (path: LonLat[], ...points: LonLat[]) => {
    count(points.length);
    path.push(...points);
  };
  for (const command of block) {
    const { code, text } = command;
    const centred = () => {
      if (centre) return centre;
      throw unreadable(command, 'has no centre (V X=) before it');
    };
    if (code === 'V') {
      const [key, value = ''] = text
        .toUpperCase()
        .split('=')
        .map((part) => part.trim());
      if (key === 'X') [centre] = positionsIn({ ...command, text: value }, 1);
      else if (key === 'D' && /^[+-]$/.test(value)) clockwise = value === '+';
      else if (key === 'W') widthM = numbersIn({ ...command, text: value }, 1)[0] * metresPerNauticalMile;
      else if (key !== 'Z') throw unreadable(command);
    } else if (code === 'DP' || code === 'DY') add(code === 'DP' ? ring : airway, ...positionsIn(command, 1));
    else if (code === 'DC') {
      const radius = numbersIn(command, 1)[0] * metresPerNauticalMile;
      figures.push({ kind: 'point', paths: [[centred()]], attributes: { ...attributes, radius } });
    } else if (code === 'DA') {
      const [miles, ...bearings] = numbersIn(command, 3);
      const [from, to] = bearings.map((bearingDeg) => ({
        bearingDeg,
        distanceM: miles * metresPerNauticalMile,
      }));
      add(ring, ...arc(centred(), from, to, clockwise));
    } else if (code === 'DB') {
      const [start, end] = positionsIn(command, 2);
      add(
        ring,
        start,
        ...arc(centred(), course(centred(), start), course(centred(), end), clockwise).slice(1, -1),
        end,
      );
    } else if (!forDisplay.test(code)) throw unreadable(command);
  }
  if (ring.length > 0) figures.push({ kind: 'area', paths: [ring], attributes });
  if (airway.length > 0 && widthM > 0) {
    const frame = localFrame(airway[0]);
    for (const polygon of polygonsOf(buffer([airway.map(frame.toMetres)], widthM / 2, { arcToleranceM }))) {
      figures.push({ kind: 'area', paths: polygon.map((path) => path.map(frame.toDegrees)), attributes });
    }
  }
  if (figures.length === 0) throw unreadable(block[0], 'starts a zone that has no outline');
  return figures;
}

/** The format counts feet above the sea unless it says otherwise. Text that is not understood is passed on. */
function limitOf(text: string | undefined, side: Side): string {
  const limit = parseLimit(text ?? 'nothing', side, { unit: 'ft', datum: 'AMSL' });
  return limit ? limitText(limit) : limit === null ? '' : (text ?? 'nothing');
}

type Spoke = ReturnType<typeof course>;

/** Its ends seldom lie on one circle, so the radius passes from the one to the other. */
function arc(centre: LonLat, from: Spoke, to: Spoke, clockwise: boolean): LonLat[] {
  const sign = clockwise ? 1 : -1;
  const sweepDeg = (((sign * (to.bearingDeg - from.bearingDeg)) % 360) + 360) % 360 || 360;
  const stepDeg =
    (Math.sqrt((8 * arcToleranceM) / Math.max(from.distanceM, to.distanceM, 100)) * 180) / Math.PI;
  const steps = Math.ceil(sweepDeg / Math.min(5, stepDeg));
  return Array.from({ length: steps + 1 }, (_, i) =>
    destination(
      centre,
      from.bearingDeg + (sign * sweepDeg * i) / steps,
      from.distanceM + ((to.distanceM - from.distanceM) * i) / steps,
    ),
  );
}

function positionsIn(command: Command, count: number): LonLat[] {
  const angles = command.text
    .split(/(?<=[NSEW])[\s,]*(?=\d)/i)
    .map((text) => parseAngle(text.replace(/[\s,]+$/, '')));
  const sound = angles.every(
    (angle, i) => angle?.axis === (i % 2 ? 'lon' : 'lat') && Math.abs(angle.degrees) <= (i % 2 ? 180 : 90),
  );
  if (!sound || angles.length !== 2 * count) throw unreadable(command);
  return Array.from({ length: count }, (_, i) => [
    angles[2 * i + 1]?.degrees ?? 0,
    angles[2 * i]?.degrees ?? 0,
  ]);
}

/** The first is a length in nautical miles. */
function numbersIn(command: Command, count: number): number[] {
  const text = command.text.replace(/\s*NM\b/i, '');
  const numbers = (count === 1 ? [text.replace(',', '.')] : text.split(/\s*,\s*|\s+/)).map((part) =>
    Number(part || NaN),
  );
  if (numbers.length === count && numbers.every((n) => Math.abs(n) <= 500) && numbers[0] > 0) return numbers;
  throw unreadable(command);
}

function unreadable({ line, code, text }: Command, fault = 'cannot be read as OpenAir') {
  return badFile('damaged-file', `line ${line}, ${quote(`${code} ${text}`)}, ${fault}.`);
}
