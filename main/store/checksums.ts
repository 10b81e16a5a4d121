// SQLite checks its own structure and not what a row holds, where one flipped bit makes 60 m of height 20.
import crc32 from 'crc-32';
import type { Database } from './sqlite.ts';
import { attempt, columnsOf, tables, whereKey, type Row, type Table } from './tables.ts';

/** From now on, whatever this connection writes to a row also writes the row's checksums, one for each column. */
export function keepChecksums(db: Database): void {
  db.function('sums_of', { varargs: true, deterministic: true }, (...values: unknown[]) =>
    values.map(sumOf).join(),
  );
  for (const table of tables) {
    const forget = (row: string) =>
      `DELETE FROM checksums WHERE table_name = '${table.name}' AND row_key = ${keyOf(table, row)};`;
    const record = `${forget('NEW.')} INSERT INTO checksums SELECT ${entryOf(db, table, 'NEW.')};`;
    for (const [event, action] of Object.entries({
      INSERT: record,
      UPDATE: record,
      DELETE: forget('OLD.'),
    })) {
      db.exec(
        `CREATE TEMP TRIGGER ${table.name}_${event} AFTER ${event} ON ${table.name} BEGIN ${action} END`,
      );
    }
  }
}

/** Gives checksums to a row that was stored without them. */
export function vouchFor(db: Database, table: Table, row: Row): void {
  if (sumsIn(db, table, row)) return;
  db.prepare(
    `INSERT INTO checksums SELECT ${entryOf(db, table, '')} FROM ${table.name} WHERE ${whereKey(table)}`,
  ).run(row);
}

/** Without checksums, as in format 1, a row is sound if it can be read. */
export function damagedColumns(db: Database, table: Table, row: Row): string[] {
  const sums = sumsIn(db, table, row);
  // A column that a later format added has no sum until the row is next written.
  if (sums) return Object.keys(row).filter((column, i) => i < sums.length && sums[i] !== sumOf(row[column]));
  return Object.keys(table.json).filter((column) => !isReadable(table, column, row[column]));
}

export function isReadable({ json }: Table, column: string, text: unknown): boolean {
  return attempt(() => json[column].safeParse(JSON.parse(String(text))).success) ?? false;
}

function sumsIn(db: Database, table: Table, row: Row): string[] | undefined {
  const query = `SELECT sums FROM checksums WHERE table_name = '${table.name}' AND row_key = ${keyOf(table, '@')}`;
  return attempt(() => db.prepare<[Row], string>(query).pluck().get(row)?.split(','));
}

function entryOf(db: Database, table: Table, row: string): string {
  const values = columnsOf(db, table.name).map((column) => row + column);
  return `'${table.name}', ${keyOf(table, row)}, sums_of(${values.join()})`;
}

/** Numbers are bound as reals, which would be written as 1.0. */
function keyOf({ key }: Table, row: string): string {
  const part = (value: string) => `iif(typeof(${value}) = 'real', CAST(${value} AS INTEGER), ${value})`;
  return `json_array(${key.map((column) => part(row + column)).join()})`;
}

function sumOf(value: unknown): string {
  return (crc32.str(String(value)) >>> 0).toString(36);
}
