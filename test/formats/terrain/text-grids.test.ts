import { strToU8, zipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { projectionOf } from '../../../main/formats/projection/projection.ts';
import { loadTerrain } from '../../../main/formats/terrain/load-terrain.ts';
import { parseSettings } from '../../../shared/settings.ts';
import { tempFolder } from '../../support/service.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { asciiGridText, geoTiffBytes, hgtBytes, xyzText } from '../../support/terrain-files.ts';

const sheet = { west: 532000, north: 6006000, cell: 25, size: 12 };
const slope = (x, y) => 100.5 + (x - 532000) / 25 + (6006000 - y) / 5;
const spot = [532110, 6005920];
const position = projectionOf(32632, { xy: spot }).toLonLat(spot);
const site = { features: [siteBuilder(position).region(rectangle(-20, -20, 40, 40))] };
const wkt =
  'PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
const arcInfo =
  'Projection    UTM\r\nZone          32\r\nDatum         WGS84\r\nZunits        NO\r\nUnits         METERS\r\nXshift        0.0\r\nYshift        0.0\r\nParameters\r\n';
const [asc, xyz] = [asciiGridText(sheet, slope), xyzText(sheet, slope)];
const lines = (text) => text.trim().split('\n');
const cells = lines(asc).slice(6).join('\n');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const swapped = xyz.replace(/^(\S+) (\S+)/gm, '$2 $1');

/** Only the first file is named; the others lie beside it. */
function load(files, terrain = {}, named = 1) {
  const folder = tempFolder();
  const paths = Object.entries(files).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
  return loadTerrain(paths.slice(0, named), site, parseSettings({ terrain }));
}

test.each([
  ['as GDAL writes it', 'a.asc', asc],
  [
    'with capitals, tabs, a mark and CRLF',
    'a.ASC',
    `\ufeff${asc.toUpperCase().replaceAll(' ', '\t').replaceAll('\n', '\r\n')}\x1a`,
  ],
  ['with decimal commas', 'a.txt', asc.replaceAll('.', ',')],
  ['in UTF-16', 'a.asc', utf16(asc)],
  [
    'by the centre of its corner cell',
    'a.asc',
    `ncols 12\nnrows 12\nxllcenter 532012.5\nyllcenter 6005712.5\ndx 25\ndy 25\n${cells}`,
  ],
  ['on one line', 'a.grd', asc.replace(cells, cells.replaceAll('\n', ' '))],
  [
    'from GRASS',
    'a.asc',
    `north: 6006000\nsouth: 6005700\neast: 532300\nwest: 532000\nrows: 12\ncols: 12\n${cells}`,
  ],
  ['gzipped', 'a.asc.gz', gzipSync(asc)],
  ['as plain XYZ', 'a.xyz', xyz],
  ['as XYZ from the south, padded', 'a.xyz', lines(xyz).reverse().join('\r\n').replaceAll(' ', '    ')],
  ['as XYZ by columns, with a point missing', 'a.xyz', lines(xyz).sort().slice(1).join('\r')],
  [
    'as a spreadsheet saves XYZ',
    'a.csv',
    `DGM 2024;;\n"X";"Y";"Z"\n${xyz.replaceAll(' ', ';').replaceAll('.', ',')};;\n`,
  ],
  ['as XYZ with spaces and decimal commas', 'a.txt', utf16(xyz.replaceAll('.', ','))],
  ['as XYZ with north first', 'a.xyz', `# Northing Easting Elevation (m)\n${swapped}`],
  [
    'as XYZ among other columns',
    'a.csv',
    `id,y,x,z\n${swapped.replace(/^(?=.)/gm, '7 ').replaceAll(' ', ',')}`,
  ],
])('a grid %s gives its elevations', async (_how, name, content) => {
  const terrain = await load({ [name]: content, 'a.prj': wkt });
  expect(terrain.elevationM(position)).toBeCloseTo(slope(...spot), 3);
  expect(terrain.warnings).toEqual([]);
});

test('a grid longer than one piece of text loses no number at the joins', async () => {
  const large = { ...sheet, cell: 0.5, size: 460 };
  for (const [name, text] of [
    ['a.asc', asciiGridText(large, slope)],
    ['a.xyz', xyzText({ ...large, size: 240 }, slope)],
  ]) {
    expect(text.length).toBeGreaterThan(2 ** 20);
    expect((await load({ [name]: text, 'a.prj': wkt })).elevationM(position)).toBeCloseTo(slope(...spot), 3);
  }
});

describe('the projection', () => {
  const inFeet = ',VERTCS["NAVD_1988",VDATUM["N"],PARAMETER["Direction",1.0],UNIT["Foot_US",0.3048006]]';
  const zipped = zipSync({
    'd/a.asc': strToU8(asc),
    'd/a.prj': strToU8(wkt),
    'licence.txt': strToU8('Free.'),
  });
  test.each([
    ['ArcInfo’s .prj', { 'a.asc': asc, 'a.prj': arcInfo }, {}, 1],
    ['a .prj in the same zip', { 'b.zip': zipped }, {}, 1],
    ['the settings', { 'a.xyz': xyz }, { projection: 'EPSG:32632' }, 1],
    ['a .prj with heights in feet', { 'a.asc': asc, 'a.prj': wkt + inFeet }, {}, 0.3048],
    ['ArcInfo’s .prj in feet', { 'a.asc': asc, 'a.prj': arcInfo.replace('NO', 'FEET') }, {}, 0.3048],
    ['a .prj, and the unit from a heading', { 'a.xyz': `X Y Z (ft)\n${xyz}`, 'a.prj': wkt }, {}, 0.3048],
  ])('comes from %s', async (_where, files, settings, unitM) => {
    expect((await load(files, settings)).elevationM(position)).toBeCloseTo(slope(...spot) * unitM, 3);
  });

  test('is taken as WGS 84 for degrees, with a warning', async () => {
    const degrees = { west: 9.48, north: 54.21, cell: 1 / 1200, size: 30 };
    const text = xyzText(degrees, (lon) => 1000 * (lon - 9)).replace(/(\.\d{6})\d+/g, '$1');
    const terrain = await load({ 'a.xyz': text });
    expect(terrain.elevationM(position)).toBeCloseTo(1000 * (position[0] - 9), 2);
    expect(terrain.warnings).toMatchObject([{ code: 'projection-assumed' }]);
  });

  test('of the settings gives way to a .prj, with a warning', async () => {
    const { warnings } = await load({ 'a.asc': asc, 'a.prj': wkt }, { projection: 'EPSG:32633' }, 2);
    expect(warnings).toMatchObject([{ code: 'terrain-projection-ignored' }]);
  });

  test('is never guessed for a map in metres', async () => {
    await expect(load({ 'a.asc': asc })).rejects.toThrow(/^a\.asc has no \.prj.*terrain\.projection/);
  });
});

test('a cell without data has no elevation', async () => {
  const holed = (blank) => (x, y) => (Math.hypot(x - spot[0], y - spot[1]) < 15 ? blank : slope(x, y));
  for (const text of [
    asciiGridText(sheet, holed(7)).replace('-9999', '7'),
    asciiGridText(sheet, holed('nan')),
    xyzText(sheet, holed(-32768)),
  ]) {
    expect((await load({ 'a.txt': text, 'a.prj': wkt })).elevationM(position)).toBeNaN();
  }
});

test.each([
  ['a.asc', asc.slice(0, -30), /cut short: it holds 1\d\d cells, and its header says 144/],
  ['a.asc', `${asc} 5`, /holds 145 cells/],
  ['a.asc', asc.replace(cells, `x${cells}`), /in row 1, where an elevation belongs/],
  ['a.asc', asc.replace(/cellsize.*\n/, ''), /no number for cellsize/],
  ['a.asc', asc.replace('ncols 12', 'ncols 9000000'), /over 25,000,000 cells/],
  [
    'a.xyz',
    lines(xyz)
      .map((line, i) => line.replace('.5 ', `.${(i * 37) % 100} `))
      .join('\n'),
    /regular grid/,
  ],
  ['a.xyz', xyz.replace(/^(?=.)/gm, '7 '), /needs three columns/],
  ['a.xyz', `${xyz}532012.5 600`, /has the line/],
  ['a.xyz', `x y depth\n${xyz}`, /depths/],
])('a faulty %s is refused (%#)', async (name, text, message) => {
  await expect(load({ [name]: text, 'a.prj': wkt })).rejects.toThrow(message);
});

describe('doubtful terrain', () => {
  const tiff = (metres, cellDeg = 0.0005) =>
    geoTiffBytes({ west: 9.48, north: 54.21, cellDeg, size: 100 }, metres);
  const codes = ({ warnings }) => warnings.map(({ code }) => code);

  test.each([
    ['a.tif', tiff(() => 0)],
    ['a.tif', tiff((lon) => (lon > 9.52 ? 300 : lon > 9.495 ? NaN : 0))],
    ['a.asc', asciiGridText(sheet, () => 0)],
    ['a.xyz', xyzText(sheet, () => 0)],
  ])('%s is refused when every cell around the site is 0', async (name, content) => {
    await expect(load({ [name]: content, 'a.prj': wkt })).rejects.toThrow(
      /Every cell of a\.\w+ around the site is 0/,
    );
  });

  test('a file of zeros gives way to a coarser one', async () => {
    const terrain = await load({ 'zeros.tif': tiff(() => 0, 0.0002), 'a.asc': asc, 'a.prj': wkt }, {}, 2);
    expect(terrain.elevationM(position)).toBeCloseTo(slope(...spot), 3);
    expect(codes(terrain)).toEqual(['terrain-all-zero']);
  });

  test('the sea in SRTM, and any other single value, is used with a warning', async () => {
    expect(codes(await load({ 'N54E009.hgt': hgtBytes(9, 54, () => 0) }))).toEqual(['terrain-level']);
    expect(codes(await load({ 'a.tif': tiff(() => 255) }))).toEqual(['terrain-level']);
  });

  test('a unit that the file contradicts is never passed over in silence', async () => {
    const tile = { 'N54E009.hgt': hgtBytes(9, 54, (lon) => 1000 * (lon - 9)) };
    expect(codes(await load(tile, { unit: 'ft' }))).toEqual(['terrain-unit-ignored']);
    expect(codes(await load(tile, { unit: 'm' }))).toEqual([]);
    const feet = { 'a.asc': asc, 'a.prj': arcInfo.replace('NO', 'FEET') };
    expect(codes(await load(feet, { unit: 'm' }))).toEqual(['terrain-unit-ignored']);
    expect(codes(await load({ 'a.xyz': `x y z_ft\n${xyz}`, 'a.prj': wkt }, { unit: 'm' }))).toEqual([
      'terrain-unit-ignored',
    ]);
  });
});
