import type { SavedArea } from '../../../shared/contract/maps.ts';
import { Refusal } from '../../../shared/problem.ts';
import { countTiles, type Bounds, type TileId } from '../../../shared/geo/tile-grid.ts';
import type { FetchedTile } from './fetch-tile.ts';
import { openTileDatabase } from './tile-database.ts';

export type TileCache = ReturnType<typeof openTileCache>;

type AreaRow = Omit<SavedArea, 'bounds' | 'tiles'> & { bounds: string };

/** Trimming goes this far below the cap, so that it does not run again for the very next tile. */
const trimmedShare = 0.95;

/** Viewed tiles, of which the least recently used go once they pass the cap, and saved areas, which stay. */
export function openTileCache(path: string, capBytes: () => number) {
  const db = openTileDatabase(path);
  const at = 'source = ? AND z = ? AND x = ? AND y = ?';
  const find = db.prepare<unknown[], FetchedTile & { id: number }>(
    `SELECT id, bytes, fresh_until AS freshUntil, etag, last_modified AS lastModified
     FROM tiles JOIN images ON tile = id WHERE ${at}`,
  );
  const touch = db.prepare('UPDATE tiles SET used_at = ? WHERE id = ?');
  const putTile = db.prepare(`
    INSERT INTO tiles (source, z, x, y, size, fresh_until, used_at) VALUES (?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET size = excluded.size, fresh_until = excluded.fresh_until RETURNING id`);
  const putImage = db.prepare(
    'INSERT OR REPLACE INTO images (tile, bytes, etag, last_modified) VALUES (?, ?, ?, ?)',
  );
  const pin = db.prepare(`INSERT OR IGNORE INTO area_tiles (area, tile) SELECT ?, id FROM tiles WHERE ${at}`);
  const viewedBytes = db.prepare<[], number>('SELECT total(size) FROM viewed').pluck();
  const areaRows = `
    SELECT areas.id, areas.source AS layerId, name, bounds, max_zoom AS maxZoom,
      count(tile) AS savedTiles, total(size = 0) AS emptyTiles, total(size) AS sizeBytes
    FROM areas LEFT JOIN area_tiles ON area = areas.id LEFT JOIN tiles ON tiles.id = tile`;
  /** Never less than the truth, so the true sum is needed only when this passes the cap. */
  let mostViewedBytes = Infinity;

  const store = db.transaction((source: string, { z, x, y }: TileId, tile: FetchedTile, area?: number) => {
    // A server that loses a tile must not take it from a pilot who has it.
    const { bytes, etag, lastModified } = tile.bytes.length > 0 ? tile : (find.get(source, z, x, y) ?? tile);
    putImage.run(
      putTile.pluck().get(source, z, x, y, bytes.length, tile.freshUntil, Date.now()),
      bytes,
      etag,
      lastModified,
    );
    if (area) pin.run(area, source, z, x, y);
  });

  function trim(): void {
    mostViewedBytes = viewedBytes.get() ?? 0;
    if (mostViewedBytes <= capBytes()) return;
    db.prepare(
      `DELETE FROM tiles WHERE id IN (
        SELECT id FROM (SELECT id, sum(size) OVER (ORDER BY used_at DESC, id DESC) AS newer FROM viewed)
        WHERE newer > ?)`,
    ).run(capBytes() * trimmedShare);
    mostViewedBytes = viewedBytes.get() ?? 0;
  }

  function area(id: number): SavedArea {
    const row = db.prepare<[number], AreaRow>(`${areaRows} WHERE areas.id = ? GROUP BY areas.id`).get(id);
    if (!row) throw new Refusal('input', { code: 'unknown-area', message: 'That area has been removed.' });
    return areaOf(row);
  }

  return {
    get(source: string, { z, x, y }: TileId): FetchedTile | undefined {
      const found = find.get(source, z, x, y);
      try {
        if (found) touch.run(Date.now(), found.id);
      } catch {
        // On a full disk the tile is still worth showing.
      }
      return found;
    },
    /** With `areaId`, as part of that saved area. */
    put(source: string, tile: TileId, fetched: FetchedTile, areaId?: number): void {
      store(source, tile, fetched, areaId);
      if (!areaId) mostViewedBytes += fetched.bytes.length;
      if (!areaId && mostViewedBytes > capBytes()) trim();
    },
    trim,
    viewedBytes: () => viewedBytes.get() ?? 0,
    clearViewed: () => void db.exec('DELETE FROM tiles WHERE id IN (SELECT id FROM viewed)'),
    /** Of the source's stored tiles; null with too few to go by. */
    meanTileBytes: (source: string) =>
      db
        .prepare<[string], number | null>(
          'SELECT iif(count(*) >= 4, avg(size), NULL) FROM tiles WHERE source = ? AND size > 0',
        )
        .pluck()
        .get(source) ?? null,
    forget: db.transaction((source: string) => {
      db.prepare('DELETE FROM areas WHERE source = ?').run(source);
      db.prepare('DELETE FROM tiles WHERE source = ?').run(source);
    }),

    area,
    areas: () => db.prepare<[], AreaRow>(`${areaRows} GROUP BY areas.id`).all().map(areaOf),
    addArea(source: string, name: string, bounds: Bounds, maxZoom: number): SavedArea {
      const insert = db.prepare('INSERT INTO areas (source, name, bounds, max_zoom) VALUES (?, ?, ?, ?)');
      return area(Number(insert.run(source, name, JSON.stringify(bounds), maxZoom).lastInsertRowid));
    },
    /** Takes a stored tile into an area. */
    pin: (source: string, { z, x, y }: TileId, areaId: number) => void pin.run(areaId, source, z, x, y),
    /** Its tiles go with it, but for those that another area needs. */
    removeArea: db.transaction((id: number) => {
      db.prepare(
        `DELETE FROM tiles WHERE id IN (SELECT tile FROM area_tiles WHERE area = @id)
          AND NOT EXISTS (SELECT 1 FROM area_tiles WHERE tile = tiles.id AND area != @id)`,
      ).run({ id });
      db.prepare('DELETE FROM areas WHERE id = ?').run(id);
    }),
    close: () => void db.close(),
  };
}

function areaOf(row: AreaRow): SavedArea {
  const bounds: Bounds = JSON.parse(row.bounds);
  return { ...row, bounds, tiles: countTiles(bounds, 0, row.maxZoom) };
}
