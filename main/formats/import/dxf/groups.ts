import { quote } from '../../../../shared/quote.ts';
import { tally } from '../limits.ts';
import { badFile, type Pair } from '../reading.ts';

/** A DXF file is pairs of lines: a code that says what follows, and the value. */
export interface Group {
  code: number;
  value: string;
}

/** From one code 0 to the next. */
export interface Entity {
  type: string;
  line: number;
  groups: Group[];
}

export function entitiesOf(text: string): Entity[] {
  const entities: Entity[] = [];
  const count = tally('elements');
  const pairs = /([^\r\n]*)(?:\r\n?|\n)([^\r\n]*)(?:\r\n?|\n|$)/y;
  const body = text.trimStart();
  for (let line = 1, pair; (pair = pairs.exec(body)); line += 2) {
    count(1);
    const [code, value] = [Number(pair[1].trim() || NaN), pair[2].trim()];
    if (!Number.isInteger(code))
      throw badFile('damaged-file', `line ${line} has ${quote(pair[1])} where a DXF group code belongs.`);
    if (code === 0 && value.toUpperCase() === 'EOF') break;
    if (code === 0) entities.push({ type: value.toUpperCase(), line, groups: [] });
    else entities.at(-1)?.groups.push({ code, value });
  }
  if (entities.at(-1)?.type !== 'ENDSEC') throw badFile('damaged-file', 'the drawing is cut short.');
  return entities;
}

export function textAt({ groups }: Entity, code: number): string | undefined {
  return groups
    .find((group) => group.code === code)
    ?.value.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Without a fallback, the number must be there. */
export function numberAt(entity: Entity, code: number, fallback?: number): number {
  const group = entity.groups.find((one) => one.code === code);
  return group || fallback === undefined ? numberOf(entity, group) : fallback;
}

export function numberOf(entity: Entity, group: Group | undefined): number {
  const value = Number(group?.value.replace(',', '.') || NaN);
  if (Number.isFinite(value)) return value;
  throw damaged(entity);
}

/** A point's second coordinate has its first one's code plus 10. */
export function pointAt(entity: Entity, code: number): Pair {
  return [numberAt(entity, code), numberAt(entity, code + 10)];
}

/** The runs of groups that each start with `code`, as entities of their own. */
export function splitAt(entity: Entity, code: number): Entity[] {
  const runs: Entity[] = [];
  for (const group of entity.groups) {
    if (group.code === code) runs.push({ ...entity, groups: [] });
    runs.at(-1)?.groups.push(group);
  }
  return runs;
}

export function damaged({ type, line }: Entity) {
  return badFile('damaged-file', `the ${quote(type)} at line ${line} has a figure that is missing or wrong.`);
}
