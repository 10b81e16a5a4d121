import type { Database, SqlJsStatic, SqlValue } from 'sql.js';
import { Refusal } from '../../../shared/problem.ts';
import { isListed } from '../projection/coordinate-system.ts';
import { tidy } from './attributes.ts';
import { tally } from './limits.ts';
import { badFile, type Part, type Reading } from './reading.ts';
import { roleOfLayer } from './roles.ts';
import { parseWkb } from './wkb.ts';

type Row = Record<string, SqlValue>;

/** By the header's flags: none, or two figures for each of two to four axes. */
const envelopeBytes = [0, 32, 48, 48, 64];
/** Where SQLite's header says whether changes go to a -wal file first. */
const journalMode = { at: 18, plain: 1, ahead: 2 };

let engine: Promise<SqlJsStatic> | undefined;

export function isGeoPackage(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 13)) === 'SQLite format';
}

/** A part for each table of features. This SQLite is WebAssembly, so it runs on any Node. */
export async function readGeoPackage(bytes: Uint8Array): Promise<Part[]> {
  engine ??= import('sql.js/dist/sql-wasm-inline.js').then(({ default: start }) => start());
  const copy = new Uint8Array(bytes).fill(journalMode.plain, journalMode.at, journalMode.at + 2);
  const db = new (await engine).Database(copy);
  try {
    const readings = layersOf(db);
    if (bytes[journalMode.at] === journalMode.ahead) {
      const message =
        'it may still be open in a GIS, whose latest edits are then not in it. If so, close it there and import it again.';
      readings[0].reading.warnings = [{ code: 'perhaps-open', message }];
    }
    return readings.map(({ name, reading }) => ({ name, read: () => reading }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw badFile('damaged-file', 'the GeoPackage is damaged or cut short.');
  } finally {
    db.close();
  }
}

function layersOf(db: Database): { name: string; reading: Reading }[] {
  const counts = { cells: tally('elements'), figures: tally('figures'), vertices: tally('vertices') };
  function* rowsOf(table: string): Generator<Row> {
    const statement = db.prepare(`SELECT * FROM "${table.replaceAll('"', '""')}"`);
    const width = statement.getColumnNames().length;
    while (statement.step()) {
      counts.cells(width);
      yield statement.getAsObject();
    }
  }
  // A view or a computed column is a program of the file's own, which might never end.
  const tables = new Set(
    [...rowsOf('sqlite_master')]
      .filter(({ type, rootpage, sql }) => type === 'table' && rootpage && !/\bAS\s*\(/i.test(String(sql)))
      .map(({ name }) => String(name).toLowerCase()),
  );
  if (!tables.has('gpkg_spatial_ref_sys'))
    throw badFile('unknown-format', 'it is a database, but no GeoPackage.');
  const systems = [...rowsOf('gpkg_spatial_ref_sys')];
  const layers = tables.has('gpkg_geometry_columns') ? [...rowsOf('gpkg_geometry_columns')] : [];
  if (layers.length === 0) throw badFile('nothing-to-import', 'it holds no layer of features.');

  return layers.map((layer) => {
    const [name, column] = [String(layer.table_name), String(layer.column_name).toLowerCase()];
    const crs = crsOf(systems.find(({ srs_id }) => srs_id === layer.srs_id));
    const reading: Reading = { figures: [], skipped: [], crs, order: 'lon-lat', degrees: 'unsaid' };
    const stored = tables.has(name.toLowerCase());
    if (!stored) reading.skipped.push({ what: 'layer, that is computed and not stored', name });
    let number = 0;
    for (const row of stored ? rowsOf(name) : []) {
      const entries = Object.entries(row);
      const blob = entries.find(([key]) => key.toLowerCase() === column)?.[1];
      const label = `feature ${++number}`;
      const parts = blob ? parseWkb(wkbIn(blob, label), label, counts.vertices) : [];
      const own = Object.fromEntries(entries.filter(([, value]) => !(value instanceof Uint8Array)));
      const attributes = { ...own, ...roleOfLayer(name, own) };
      counts.figures(parts.length);
      for (const part of parts) reading.figures.push({ ...part, attributes });
      if (parts.length === 0) reading.skipped.push({ what: 'feature, with no geometry' });
    }
    return { name: tidy(name), reading };
  });
}

function crsOf(system: Row | undefined): string | undefined {
  const code = `EPSG:${system?.organization_coordsys_id}`;
  if (/^epsg$/i.test(String(system?.organization)) && isListed(code)) return code;
  const texts = [system?.definition, system?.definition_12_063].map(String);
  return Number(system?.srs_id) > 0
    ? texts.find((text) => /^\s*(?!LOCAL_CS|ENGCRS)\w+\[/.test(text))
    : undefined;
}

function wkbIn(blob: SqlValue, label: string): Uint8Array {
  const isSound = blob instanceof Uint8Array && blob[0] === 0x47 && blob[1] === 0x50;
  const size = isSound ? envelopeBytes[(blob[3] >> 1) & 7] : undefined;
  if (!isSound || size === undefined) throw badFile('damaged-file', `the geometry of ${label} is damaged.`);
  return blob.subarray(8 + size);
}
