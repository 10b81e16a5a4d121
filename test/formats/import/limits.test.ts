import { expect, it } from 'vitest';
import { field, file, kml, kmlPolygon, read, shp, zip } from '../../support/boundary-files.ts';

const doc = file('doc.kml', kml(kmlPolygon('Top', field)));

/** The archive with its directory giving another size for the one member. */
function claiming(archive, sizeBytes) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(sizeBytes, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

it.each([
  ['a huge file', 'a.kml', () => new Uint8Array(129 * 2 ** 20), /larger than 128 MB/],
  ['deep JSON', 'a.geojson', () => '['.repeat(100_000), /nested more than 100 deep/],
  ['deep XML', 'a.kml', () => `<kml>${'<Folder>'.repeat(100_000)}`, /nested more than 100 deep/],
  ['deep WKT', 'a.wkt', () => `POLYGON ${'('.repeat(100_000)}`, /nested more than 100 deep/],
  [
    'too many vertices',
    'a.kml',
    () => kml(kmlPolygon('Top', '1,2 '.repeat(2_000_001))),
    /2,000,000 vertices/,
  ],
  ['an archive that unzips too large', 'a.kmz', () => claiming(zip([doc]), 2 ** 30), /more than 256 MB/],
  ['an archive that understates its size', 'a.kmz', () => claiming(zip([doc]), 10), /damaged/],
  [
    'archives within archives',
    'a.zip',
    () => [1, 2, 3].reduce((inner) => zip([file('a.zip', inner)]), zip([doc])),
    /nested more than 3/,
  ],
  [
    'a flipped bit in an archive',
    'a.kmz',
    () =>
      Buffer.from(
        Buffer.from(zip([doc], { level: 0 }))
          .toString('latin1')
          .replace('54.2', '55.2'),
        'latin1',
      ),
    /checksum/,
  ],
  ['a shape with an absurd count', 'a.shp', () => shp([field]).fill(0xff, 148, 152), /shape 1 is damaged/],
  ['a binary workbook', 'a.xlsb', () => zip([file('xl/workbook.bin', '')]), /Save it as .xlsx or CSV/],
  ['an empty file', 'a.csv', () => ' \n', /^a.csv: it is empty/],
])('refuses %s', async (_what, name, content, message) => {
  await expect(read(name, content())).rejects.toThrow(message);
});
