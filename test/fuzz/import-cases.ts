import { importFiles } from '../../main/formats/import/import-files.ts';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
import { rastersInBytes } from '../../main/formats/terrain/open-terrain.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';
import { parsePositions } from '../../shared/geo/coordinates.ts';
import { Refusal } from '../../shared/problem.ts';
import { siteSchema } from '../../shared/site.ts';
import {
  closed,
  dbf,
  field,
  file,
  geoJson,
  gpxTrack,
  kml,
  kmlPolygon,
  latFirst,
  moved,
  polygon,
  pond,
  qgcPlan,
  shp,
  wkt,
  zip,
} from '../support/boundary-files.ts';
import {
  dxf,
  ed269,
  ed318,
  ed318File,
  facilityCell,
  geoPackage,
  gml,
  gmlPolygon,
  isoLine,
  lwPolyline,
  plannerFence,
  workbookMembers,
} from '../support/survey-files.ts';
import { asciiGridText, xyzText } from '../support/terrain-files.ts';

const inMetres = [
  [500000, 6006000],
  [500300, 6006000],
  [500000, 6006300],
];
const prj =
  'PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]';

const sheet = { west: 532_000, north: 6_007_000, cell: 10, size: 5 };

/** Sound files of every format, for the cases to damage. */
const originals = [
  [
    file(
      'a.geojson',
      geoJson(
        [polygon(field, pond), { name: 'Top', heightM: 60 }],
        [{ type: 'MultiPolygon', coordinates: [[closed(pond)]] }, { role: 'no-fly' }],
        [
          { type: 'LineString', coordinates: pond },
          { role: 'corridor', widthM: 20 },
        ],
        [
          { type: 'GeometryCollection', geometries: [{ type: 'Point', coordinates: field[0] }] },
          { role: 'home' },
        ],
      ),
    ),
  ],
  [
    file(
      'a.geojson',
      JSON.stringify({ crs: { properties: { name: 'EPSG:31467' } }, ...polygon(moved(inMetres, 3e6)) }),
    ),
  ],
  [
    file(
      'a.kml',
      kml(
        kmlPolygon('Top &amp; tail', field, pond),
        kmlPolygon('Knot', [field[0], field[2], field[1], field[3]]),
      ),
    ),
  ],
  [file('a.gpx', gpxTrack('Walk', field, pond))],
  [
    file(
      'a.csv',
      `Fields\nname;role;vertex;lat;lon\n${latFirst(field)
        .map((at, i) => `Top;region;${i};${at.join(';')}`)
        .join('\n')}`,
    ),
  ],
  [file('a.csv', `54°12'0"N,9°30'0"E\n54°12'0"N,9°30'36"E\n54°12'18"N,9°30'36"E`)],
  [file('a.csv', inMetres.join('\n'))],
  [file('a.csv', `name,wkt\nTop,"${wkt(field, pond)}"\nLow,SRID=4326;${wkt(pond)}`)],
  [file('a.wkt', `GEOMETRYCOLLECTION (${wkt(field)}, MULTIPOINT (1 2, 3 4), LINESTRING EMPTY)`)],
  [
    file(
      'a.poly',
      `#saved by Mission Planner\n${latFirst(field)
        .map((at) => at.join(' '))
        .join('\n')}`,
    ),
  ],
  [
    file(
      'a.plan',
      qgcPlan({
        items: [{ complexItemType: 'survey', polygon: latFirst(field) }],
        polygons: [{ inclusion: true, polygon: latFirst(field) }],
        circles: [{ inclusion: false, circle: { center: [54.2, 9.5], radius: 50 } }],
      }),
    ),
  ],
  [file('a.shp', shp([inMetres])), file('a.dbf', dbf('Mühle')), file('a.prj', prj), file('a.cpg', 'UTF-8')],
  [file('a.shp', shp([field, pond], [pond])), file('a.dbf', dbf('Top', null))],
  [file('a.gpkg', await geoPackage(field))],
  workbookMembers({ A: [['name', 'lat', 'lon'], ...latFirst(field).map((at) => ['Top', ...at])] }),
  [file('a.gml', gml('urn:ogc:def:crs:EPSG::4326', gmlPolygon(latFirst(field))))],
  [
    file(
      'a.gml',
      gml(
        'EPSG:25832',
        `<gml:Curve><gml:segments><gml:Arc><gml:posList>${inMetres.flat().join(' ')}</gml:posList></gml:Arc></gml:segments></gml:Curve>`,
      ),
    ),
  ],
  [
    file(
      'a.xml',
      `<ISO11783_TaskData><PFD A="PFD1" C="Top"><PLN A="1">${isoLine(1, field)}${isoLine(2, pond)}</PLN></PFD></ISO11783_TaskData>`,
    ),
  ],
  [
    file(
      'a.json',
      JSON.stringify({
        spatialReference: { wkid: 4326 },
        features: [
          {
            attributes: { name: 'Top' },
            geometry: {
              curveRings: [[field[0], { c: [field[2], field[1]] }, { b: [field[0], field[3], field[3]] }]],
            },
          },
        ],
      }),
    ),
  ],
  [
    file(
      'a.dxf',
      dxf(
        [
          lwPolyline('Lot', [field[0], [...field[1], 0.5], field[2]]),
          ['INSERT', 2, 'Pond', 10, 0, 20, 0, 41, 1],
          ['HATCH', 92, 1, 72, 2, 10, 9.5, 20, 54.2, 40, 0.001, 50, 0, 51, 360, 73, 1, 75, 0],
          [
            'SPLINE',
            71,
            2,
            ...[0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]),
            ...pond.flatMap(([x, y]) => [10, x, 20, y]),
          ],
        ],
        [['BLOCK', 2, 'Pond'], lwPolyline('0', pond), ['ENDBLK']],
      ),
    ),
  ],
  [
    file(
      'a.json',
      ed318File(
        ed318(
          { type: 'PROHIBITED', name: [{ text: 'Depot', lang: 'en' }] },
          { type: 'Point', coordinates: field[0], extent: { radius: 50 } },
        ),
        ed318(
          {
            type: 'CONDITIONAL',
            limitedApplicability: [{ schedule: [{ day: ['ANY'], startTime: '08:00:00Z' }] }],
          },
          polygon(field, pond),
        ),
      ),
    ),
  ],
  [
    file(
      'a.json',
      JSON.stringify([
        ed269(
          { restriction: 'PROHIBITED' },
          { horizontalProjection: polygon(field) },
          { horizontalProjection: { type: 'Circle', center: field[0], radius: 50 } },
        ),
      ]),
    ),
  ],
  [file('a.geojson', geoJson(facilityCell(100, field)))],
  [
    file(
      'a.txt',
      'AC R\nAN Range\nAL GND\nAH FL65\nV X=54:00:00 N 009:00:00 E\nDC 1\nAC D\nAL 500ft AGL\nAH 2500 MSL\nV X=54:00:00 N 009:00:00 E\nV D=-\nDA 1,90,0\n' +
        'DB 54:02:00 N 009:00:00 E,53:58:00 N 009:00:00 E\nAC C\nV W=1\nDY 54:00:00 N 009:00:00 E\nDY 54:05:00 N 009:00:00 E\n',
    ),
  ],
  [file('a.waypoints', plannerFence(...field.map((at) => [5001, 4, at]), [5004, 30, pond[0]]))],
  [file('a.csv', `Zone;X;Y;ring\n${inMetres.map((at) => `32U;${at.join(';')};0`).join('\n')}`)],
  [
    file(
      'a.csv',
      `Latitud Sur;Longitud\n${latFirst(field)
        .map((at) => `${at.join(';')} O`)
        .join('\n')}`,
    ),
  ],
  [
    file(
      'a.kml',
      kml(
        kmlPolygon('Barn', pond).replace(
          '</name>',
          '</name><description><![CDATA[<table><tr><td>role</td><td>no-fly</td></tr></table>]]></description>',
        ),
        `<Placemark><wpml:leftExtend>30</wpml:leftExtend><wpml:rightExtend>10</wpml:rightExtend><LineString><coordinates>${field.join(' ')}</coordinates></LineString></Placemark>`,
      ),
    ),
  ],
  [
    file(
      'a.asc',
      asciiGridText(sheet, (x) => x % 97),
    ),
  ],
  [
    file(
      'a.xyz',
      xyzText(sheet, (x) => x % 97),
    ),
  ],
];

const splinters = [
  ...'"\',;\t\n\r ()[]{}<>&#°-+.\\/\0',
  ...'null true {} [] "" NaN 1e999 -0 0 90 -90 180 -180 360 1e-320 99999999999 __proto__ constructor toString'.split(
    ' ',
  ),
  ...'N S E W EMPTY POLYGON <![CDATA[ <!-- &#0; </Polygon> <Polygon/> sep= \uFEFF \xff\xfe'.split(' '),
];

const options = [
  {},
  {},
  { repair: true },
  { axisOrder: 'lat-lon' },
  { crs: 'EPSG:25832' },
  { corridorWidthM: 10 },
  { role: 'no-fly' },
  { unknownRole: 'no-fly', encoding: 'gbk' },
];

/**
 * Damages a sound file as the seed says and imports it. Throws unless that gives a clear refusal, or a valid
 * site that reads back as it is written.
 */
export async function checkImportCase(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];

  let files = [...pick(originals)];
  const victim = below(files.length);
  const [isTerrain, isWorkbook] = [/\.(asc|xyz)$/, /^xl\//].map((name) => name.test(files[0].name));
  const archive = pick([...Array(5).fill(isWorkbook ? 'sound' : 'no'), 'sound', 'damaged']);
  if (archive !== 'damaged') files[victim] = damaged(files[victim], below, pick);
  if (archive !== 'no') files = [file('a.zip', zip(files, { level: pick([0, 6]) }))];
  if (archive === 'damaged') files = [damaged(files[0], below, pick)];

  if (isTerrain) return (await unlessRefused(() => checkTerrain(files[0]))) ?? 'refused';

  await unlessRefused(() => parsePositions(Buffer.from(files[0].bytes).toString()));
  const imported = await unlessRefused(() => importFiles(files, pick(options)));
  if (!imported) return 'refused';
  const site = siteSchema.parse({ features: imported.features });
  if (
    new Set(site.features.map(({ id }) => id)).size !== site.features.length ||
    site.features.length === 0
  ) {
    throw new Error('The ids are not unique, or nothing was read and nothing said.');
  }
  for (const { message } of imported.warnings) checkMessage(message);
  const written = siteGeoJson(site);
  const again = await importFiles([file('site.geojson', written)]);
  if (again.features.length !== site.features.length) throw new Error('The site does not read back.');
  return 'read';
}

async function checkTerrain({ name, bytes }) {
  for (const raster of await rastersInBytes(name, bytes, { unit: null, projection: 'EPSG:25832' })) {
    await raster.read({ left: 0, top: 0, width: raster.width, height: raster.height });
  }
  return 'read';
}

function damaged({ name, bytes }, below, pick) {
  let text = Buffer.from(bytes).toString('latin1');
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const words = [...text.matchAll(/"[\w-]*"|[\w.]+|\[[^[\]]*\]/g)];
    const word = pick(words) ?? { index: 0, 0: '' };
    const at = below(text.length);
    const end = at + below(40);
    const [start, stop, insert] = pick([
      [at, at + 1, String.fromCharCode(below(256))],
      [at, at + 4, pick(['\xff\xff\xff\xff', '\0\0\0\0', '\xff\xff\xff\x7f'])],
      [at, at, pick(splinters)],
      [at, at, pick(splinters).repeat(pick([3, 200, 20_000]))],
      [at, end, ''],
      [at, at, text.slice(at, end).repeat(1 + below(20))],
      [at, text.length, ''],
      ...[pick(splinters), pick(words)?.[0] ?? '', (below(4000) / 10 - 200).toFixed(below(4))].flatMap(
        (other) => Array(2).fill([word.index, word.index + word[0].length, other]),
      ),
    ]);
    text = text.slice(0, start) + insert + text.slice(stop);
  }
  return file(name, Buffer.from(text, 'latin1'));
}

async function unlessRefused(attempt) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    checkMessage(error.message);
    return null;
  }
}

function checkMessage(message) {
  const ours = message.replace(/".*"/, '');
  if (/\p{Cc}/u.test(message) || message.length > 4000 || /undefined|\[object/.test(ours)) {
    throw new Error(`An unclear message: ${JSON.stringify(message.slice(0, 300))}`);
  }
}
