import type { ImportOptions } from '../../../shared/contract/import.ts';
import { Refusal } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import { boundaryEndings, endingOf } from './formats.ts';
import { checkLimit, tally } from './limits.ts';
import { badFile } from './reading.ts';
import { workbookMember } from './xlsx.ts';
import { isZip, unzip } from './zip.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** What everything in it is to be. */
  role?: ImportOptions['role'];
}

/** One thing to read: a file, a member of an archive, or a .shp with its side files. */
export interface Source extends InputFile {
  /** By lower-case ending: `dbf`, `prj`, `cpg`. */
  sideFiles?: Partial<Record<string, Uint8Array>>;
  refusal?: Refusal;
  /** It came in an archive, where its kind is as often a description of the data. */
  incidental?: boolean;
}

const sideFile = /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|qmd|fix|shp\.xml)$/i;
const oftenMetadata = /\.(xml|xls[xm])$/i;
/** What macOS and Windows add to an archive unasked, and the notes that come with published data. */
const clutter = /(^|\/)(__MACOSX\/|\.|thumbs\.db$|desktop\.ini$)|\/$/i;
const notes = /(^|\/)(read.?me|licen[cs]e|metadata|copyright)[^/]*\.txt$/i;

/** Opens archives and puts each Shapefile's parts together. */
export async function sourcesOf(files: InputFile[]): Promise<Source[]> {
  const opened: Source[][] = [];
  for (const file of files) {
    try {
      checkLimit('fileBytes', file.bytes.length);
      const counts = { bytes: tally('unzippedBytes'), members: tally('archiveMembers') };
      opened.push(await membersOf(file, 1, counts));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      opened.push([{ ...file, refusal: error }]);
    }
  }
  return joinShapefiles(opened.flat());
}

/** Those of `names` that belong with a .shp, in any letter case. */
export function sideFilesOf(shpName: string, names: string[]): string[] {
  if (!/\.shp$/i.test(shpName)) return [];
  return names.filter((name) => /\.(dbf|prj|cpg)$/i.test(name) && stemOf(name) === stemOf(shpName));
}

type Counts = Record<'bytes' | 'members', (more: number) => void>;

async function membersOf(file: InputFile, depth: number, counts: Counts): Promise<Source[]> {
  if (!isZip(file.bytes)) return [file];
  checkLimit('archiveNesting', depth);
  const passedOver: string[] = [];
  const names = new Set<string>();
  await unzip(file.bytes, (name) => {
    counts.members(1);
    names.add(name);
    return false;
  });
  if (names.has(workbookMember)) return [file];
  const members = await unzip(file.bytes, (name, sizeBytes) => {
    if (/^(xl\/workbook\.bin|content\.xml)$/.test(name)) {
      throw badFile(
        'unknown-format',
        'it is a spreadsheet or an office document. Save it as .xlsx or CSV and import that.',
      );
    }
    if (clutter.test(name.replace(/^\.\//, ''))) return false;
    if (!boundaryEndings.includes(endingOf(name)) || notes.test(name) || /\.(shp|aux)\.xml$/i.test(name)) {
      if (!sideFile.test(name)) passedOver.push(name);
      return false;
    }
    counts.bytes(sizeBytes);
    return true;
  });
  const sources: Source[] = [];
  for (const { name, bytes } of members) {
    const member = {
      name: `${file.name}/${name}`,
      bytes,
      role: file.role,
      incidental: oftenMetadata.test(name),
    };
    sources.push(...(await membersOf(member, depth + 1, counts)));
  }
  if (sources.length === 0 || passedOver.length > 0) {
    const listed = passedOver.slice(0, 8).map(quote).join(', ') + (passedOver.length > 8 ? ', …' : '');
    const message =
      passedOver.length > 0 ? `skipped what is no boundary file: ${listed}.` : 'the archive is empty.';
    sources.push({ ...file, refusal: badFile('nothing-to-import', message) });
  }
  return sources;
}

function joinShapefiles(files: Source[]): Source[] {
  const shapefiles = new Map<string, Source[]>();
  const sources = files
    .filter((file) => file.refusal || !sideFile.test(file.name))
    .map((file) => {
      if (!/\.shp$/i.test(file.name)) return file;
      const source = { ...file, sideFiles: {} };
      shapefiles.set(stemOf(file.name), [...(shapefiles.get(stemOf(file.name)) ?? []), source]);
      return source;
    });
  for (const file of files.filter((file) => !file.refusal && sideFile.test(file.name))) {
    const owners = shapefiles.get(stemOf(file.name));
    if (!owners) {
      const message =
        'it is one part of a Shapefile, and the .shp of the same name is missing. Import them together.';
      sources.push({ ...file, refusal: badFile('nothing-to-import', message) });
      shapefiles.set(stemOf(file.name), []);
    } else if (owners.length > 1) {
      const message =
        'another Shapefile has the same name, so their side files cannot be told apart. Rename one.';
      for (const owner of owners) owner.refusal = badFile('same-name', message);
    } else if (owners[0]?.sideFiles) {
      owners[0].sideFiles[file.name.slice(-3).toLowerCase()] = file.bytes;
    }
  }
  return sources;
}

function stemOf(name: string): string {
  return name
    .replace(/\.(shp\.xml|\w+)$/i, '')
    .normalize()
    .toLowerCase();
}
