import { quote } from '../../../../shared/quote.ts';
import { pairOf, partsOf } from '../geojson.ts';
import { badFile, isRecord, member, type Reading } from '../reading.ts';
import { issueOf, listOf, textOf } from './wording.ts';

/** It looks like GeoJSON, but a zone's `geometry` is a list of volumes. */
export function isEd269(json: unknown): boolean {
  const hasVolume = (zone: unknown) =>
    listOf(member(zone, 'geometry')).some((volume) => member(volume, 'horizontalProjection'));
  return member(json, 'UASZoneList') !== undefined || zonesIn(json).some(hasVolume);
}

/** EUROCAE's UAS geographical zones. Each volume becomes a zone, with the attributes of both. */
export function readEd269(json: unknown): Reading {
  const reading: Reading = {
    figures: [],
    skipped: [],
    order: 'lon-lat',
    degrees: 'always',
    issued: issueOf(json),
  };
  let inFeet = 0;
  for (const [index, zone] of zonesIn(json).entries()) {
    const label = `zone ${index + 1} (${quote(textOf(member(zone, 'name') ?? member(zone, 'identifier')))})`;
    const volumes = listOf(member(zone, 'geometry'));
    // Some countries put the file's own title first in the list.
    if (index === 0 && volumes.length === 0 && !member(zone, 'identifier') && !member(zone, 'restriction'))
      continue;
    if (!isRecord(zone) || volumes.length === 0) throw badFile('damaged-file', `${label} has no geometry.`);
    for (const volume of volumes) {
      const outline = member(volume, 'horizontalProjection');
      const type = textOf(member(outline, 'type')).toLowerCase();
      const own = { ...zone, ...(isRecord(volume) && volume) };
      const attributes = {
        ...own,
        restriction: textOf(member(zone, 'restriction')) || 'Unknown kind',
        zoneAuthority: member(zone, 'zoneAuthority') ?? [],
      };
      if (type === 'circle') {
        if (/^ft$/i.test(textOf(member(volume, 'uomDimensions')))) inFeet++;
        const centre = pairOf(member(outline, 'center'), label);
        reading.figures.push({
          kind: 'point',
          paths: [[centre]],
          attributes: { ...attributes, radius: member(outline, 'radius') },
        });
        continue;
      }
      const parts = partsOf(type, member(outline, 'coordinates'), label);
      if (parts.length === 0) throw badFile('damaged-file', `${label} has no outline.`);
      for (const part of parts) reading.figures.push({ ...part, attributes });
    }
  }
  if (inFeet === 0) return reading;
  const message = `${inFeet === 1 ? 'a circle has its' : `${inFeet} circles have their`} heights in feet. Publishers differ on whether the radius is in feet too, so it was taken as metres, which is larger.`;
  return { ...reading, warnings: [{ code: 'radius-unit-assumed', message }] };
}

function zonesIn(json: unknown): unknown[] {
  return listOf(member(json, 'UASZoneList') ?? member(json, 'features') ?? json);
}
