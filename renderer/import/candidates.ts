import type { ImportedSource } from '../../shared/contract/import.ts';
import { areaM2 } from '../../shared/geo/geodesy.ts';
import { isZone, type Feature } from '../../shared/site.ts';
import { limitsText } from '../../shared/zone.ts';

export const areaRoles = ['region', 'no-fly', 'fence'] as const;

/** Something that was read, on offer to the pilot. */
export interface Candidate {
  /** The same when the files are read again with other answers. */
  key: string;
  /** The key of the shape that it is a part of, whose choice it follows until it has its own. */
  parentKey: string;
  feature: Feature;
  source: ImportedSource;
  details: string;
  /** Nil for what has none, such as a tangled outline. */
  areaM2: number;
  /** What the import warned of, if anything. */
  warning?: string;
  pickedAtFirst: boolean;
  searchText: string;
}

export interface Choice {
  picked?: boolean;
  role?: (typeof areaRoles)[number];
}

/** More outlines than this in one file are a register to choose from, and not one job. */
const mostInOneJob = 25;

export function candidatesOf(sources: ImportedSource[]): Candidate[] {
  return sources.flatMap((source, sourceIndex) => {
    const warnings = new Map(source.warnings.map((warning) => [warning.featureId, warning]));
    // Two files may have one name.
    const twin = sourceIndex - sources.findIndex(({ name }) => name === source.name);
    const origin = sources.length > 1 ? source.name : '';
    let part = 0;
    return source.items.map(({ feature, shape, hasRole, details: attributes }, i): Candidate => {
      const details = isZone(feature) ? `${feature.zone.kind} · ${limitsText(feature.zone)}` : attributes;
      part = shape === source.items[i - 1]?.shape ? part + 1 : 0;
      const warning = warnings.get(feature.id);
      return {
        key: `${source.name}/${twin}/${shape}/${part}`,
        parentKey: `${source.name}/${twin}/${shape}/0`,
        feature,
        source,
        details: details || origin,
        areaM2:
          'rings' in feature && !isZone(feature) && warning?.code !== 'self-crossing'
            ? areaM2(feature.rings)
            : 0,
        warning: warning?.code === 'repaired' ? undefined : warning?.message,
        pickedAtFirst: hasRole || source.items.length <= mostInOneJob,
        searchText: searchable(`${feature.name} ${details} ${origin}`),
      };
    });
  });
}

/** Those with every word of the query. */
export function matching(candidates: Candidate[], query: string): Candidate[] {
  const words = searchable(query).split(/\s+/);
  return candidates.filter(({ searchText }) => words.every((word) => searchText.includes(word)));
}

export function canChangeRole({ feature }: Candidate): boolean {
  return !isZone(feature) && areaRoles.some((role) => role === feature.role);
}

export function holdsOnlyZones({ items }: ImportedSource): boolean {
  return (
    items.length > 0 && items.every(({ feature }) => feature.role === 'no-fly' || feature.role === 'airspace')
  );
}

/** Whether its zones are those of a country or a district, and not of one job. */
export function looksLikeLayer(source: ImportedSource): boolean {
  return (
    holdsOnlyZones(source) &&
    source.items.length > mostInOneJob &&
    source.items.some(({ feature }) => isZone(feature))
  );
}

/** The name of the file that the pilot chose, not of the `doc.kml` within it. */
export function stemOf(sourceName: string): string {
  const parts = sourceName.split('/').map((part) => part.replace(/\.\w+$/, ''));
  return /\.kmz\//i.test(sourceName) ? parts[0] : parts[parts.length - 1];
}

function searchable(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
