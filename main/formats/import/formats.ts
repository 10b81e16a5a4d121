import { isEd269, readEd269 } from './airspace/ed269.ts';
import { isOpenAir, readOpenAir } from './airspace/openair.ts';
import { isDxf, readDxf } from './dxf/dxf.ts';
import { isEsriJson, readEsriJson } from './esri-json.ts';
import { isGeoJson, readGeoJson } from './geojson.ts';
import { isGeoPackage, readGeoPackage } from './geopackage.ts';
import { isGml, readGml } from './gml.ts';
import { readGpx } from './gpx.ts';
import { isIsoXml, readIsoXml } from './isoxml.ts';
import { isKml, readKml } from './kml.ts';
import type { OpenedFile } from './opened-file.ts';
import { isWaypointList, readPlannerFence } from './planner-fence.ts';
import { isPoly, readPoly } from './poly.ts';
import { isQgcPlan, readQgcPlan } from './qgc-plan.ts';
import type { Part, Reading } from './reading.ts';
import { isShapefile, readShapefile } from './shapefile.ts';
import { readTable } from './table.ts';
import { isWktFile, readWktFile } from './wkt.ts';
import { isZip } from './zip.ts';
import { readWorkbook } from './xlsx.ts';

export interface Format {
  title: string;
  /** For the file chooser, and for what is taken out of an archive. The content alone decides the format. */
  endings: string[];
  /** Nothing in such a file says what it is, so it is tried last. */
  unmarked?: boolean;
  /** Nothing where the file is of another format. Layers and sheets are parts. */
  read(file: OpenedFile): Reading | Promise<Part[]> | false | undefined;
}

/** In the order of trying: binary files first, since asking for `text` refuses them. */
export const formats: Format[] = [
  {
    title: 'Shapefile',
    endings: ['shp', 'dbf', 'prj', 'cpg', 'shx'],
    read: (file) => (file.sideFiles || isShapefile(file.bytes)) && readShapefile(file, file.options.encoding),
  },
  {
    title: 'GeoPackage',
    endings: ['gpkg'],
    read: ({ bytes }) => isGeoPackage(bytes) && readGeoPackage(bytes),
  },
  { title: 'Excel', endings: ['xlsx', 'xlsm'], read: ({ bytes }) => isZip(bytes) && readWorkbook(bytes) },
  { title: 'KML', endings: ['kml', 'kmz'], read: ({ xml }) => xml && isKml(xml) && readKml(xml) },
  { title: 'GPX', endings: ['gpx'], read: ({ xml }) => xml?.name === 'gpx' && readGpx(xml) },
  { title: 'ISOXML', endings: ['xml'], read: ({ xml }) => xml && isIsoXml(xml) && readIsoXml(xml) },
  { title: 'GML', endings: ['gml', 'xml'], read: ({ xml }) => xml && isGml(xml) && readGml(xml) },
  { title: '.plan', endings: ['plan'], read: ({ json }) => isQgcPlan(json) && readQgcPlan(json) },
  { title: 'ED-269', endings: ['json'], read: ({ json }) => isEd269(json) && readEd269(json) },
  { title: 'Esri JSON', endings: ['json'], read: ({ json }) => isEsriJson(json) && readEsriJson(json) },
  {
    title: 'GeoJSON',
    endings: ['geojson', 'json'],
    read: ({ json }) => isGeoJson(json) && readGeoJson(json),
  },
  { title: 'DXF', endings: ['dxf'], read: ({ text, options }) => isDxf(text) && readDxf(text, options) },
  {
    title: 'OpenAir',
    endings: ['openair', 'air', 'txt'],
    read: ({ text }) => isOpenAir(text) && readOpenAir(text),
  },
  {
    title: 'Mission Planner fences',
    endings: ['waypoints', 'txt'],
    read: ({ text }) => isWaypointList(text) && readPlannerFence(text),
  },
  {
    title: '.poly',
    endings: ['poly', 'fen'],
    unmarked: true,
    read: ({ text, name }) => isPoly(text, name) && readPoly(text, name),
  },
  {
    title: 'WKT',
    endings: ['wkt'],
    unmarked: true,
    read: ({ text, name }) => isWktFile(text, name) && readWktFile(text),
  },
  {
    title: 'CSV',
    endings: ['csv', 'tsv', 'txt'],
    unmarked: true,
    read: ({ text, options }) => readTable(text, options),
  },
];

export const boundaryEndings = [...new Set(formats.flatMap(({ endings }) => endings)), 'zip'];

export function endingOf(name: string): string {
  return /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
}
