import { importFiles } from '../../main/formats/import/import-files.ts';
import { siteGeoJson } from '../../main/formats/geojson/site-geojson.ts';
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

const inMetres = [
  [500000, 6006000],
  [500300, 6006000],
  [500000, 6006300],
];
const prj =
  'PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]';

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
  const archive = pick(['no', 'no', 'no', 'no', 'no', 'sound', 'damaged']);
  if (archive !== 'damaged') files[victim] = damaged(files[victim], below, pick);
  if (archive !== 'no') files = [file('a.zip', zip(files, { level: pick([0, 6]) }))];
  if (archive === 'damaged') files = [damaged(files[0], below, pick)];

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
