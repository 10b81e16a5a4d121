import { InvalidArgumentError, type Command } from 'commander';
import { controllers, type ControllerFormat } from '../../../shared/controllers.ts';
import { parsePosition } from '../../../shared/geo/coordinates.ts';
import type { LonLat } from '../../../shared/site.ts';

/** Where a flight broke off, in one of four ways. */
export type Break = { flight: number } & (
  | { position: LonLat }
  | { alongM: number }
  | { photo: number }
  | { waypoint: number; format?: ControllerFormat }
);

export interface ResumeFlags {
  resume?: string;
  flown?: number[];
  brokeOff?: Break[];
  photos?: string;
}

export function withResumeFlags(command: Command): Command {
  return command
    .option('--resume <PLAN>', 'an earlier plan.geojson; gives the site and settings unless files do')
    .option('--flown <N,N...>', 'flights of that plan that were flown to their end: 1,2 or 1-4', parseFlights)
    .option(
      '--broke-off <N@WHERE>',
      'where a flight of it broke off: 3@wp17 (flying to), 3@LAT,LON, 3@1250m or 3@photo87; may be repeated',
      parseBreak,
    )
    .option('--photos <DIR>', 'geotagged photos; plan only the ground that they miss');
}

function parseFlights(text: string, earlier: number[] = []): number[] {
  const numbers = text.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d{1,4})(?:-(\d{1,4}))?\s*$/.exec(part) ?? [];
    if (!(Number(first) >= 1 && Number(last) >= Number(first))) {
      throw new InvalidArgumentError('Give flight numbers from 1, as in 1,2 or 1-4.');
    }
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i);
  });
  return [...new Set([...earlier, ...numbers])];
}

function parseBreak(text: string, earlier: Break[] = []): Break[] {
  const [, number, where = ''] = /^\s*(\d+)\s*@\s*(.+?)\s*$/.exec(text) ?? [];
  const flight = Number(number);
  const [, metres] = /^(\d+(?:\.\d+)?)\s*m$/i.exec(where) ?? [];
  const [, photo] = /^photo\s*(\d+)$/i.exec(where) ?? [];
  const [, waypoint, format] = /^(?:wp|waypoint)\s*(\d+)(?::(\S+))?$/i.exec(where) ?? [];
  if (waypoint) return [...earlier, { flight, waypoint: Number(waypoint), format: controllerNamed(format) }];
  if (metres) return [...earlier, { flight, alongM: Number(metres) }];
  if (photo) return [...earlier, { flight, photo: Number(photo) }];
  try {
    return [...earlier, { flight, position: parsePosition(where) }];
  } catch {
    throw new InvalidArgumentError(
      'Give the flight and where it broke off: 3@wp17, 3@LAT,LON, 3@1250m or 3@photo87.',
    );
  }
}

function controllerNamed(name: string | undefined): ControllerFormat | undefined {
  const formats = Object.keys(controllers) as ControllerFormat[];
  const format = formats.find((each) => each === name);
  if (format || name === undefined) return format;
  throw new InvalidArgumentError(`After the waypoint, name one of ${formats.join(', ')}.`);
}
