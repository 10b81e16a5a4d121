import { z } from 'zod';
import type { FlownPlan } from '../../../shared/contract/resume.ts';
import { Refusal } from '../../../shared/problem.ts';
import { placedHomeId } from '../../../shared/site.ts';
import { readPlanGeoJson, readWholePlan } from '../../formats/geojson/read-plan-geojson.ts';
import { readImportFiles } from '../../formats/import/read-from-disk.ts';
import { decodeText } from '../../formats/text.ts';

/** A plan that is being resumed. */
export interface EarlierPlan extends FlownPlan {
  /** Whether its flights are the very ones that its controller files were written from. */
  exact: boolean;
  /** Whether it was checked against terrain, which it does not hold. */
  overTerrain: boolean;
}

const tracesSchema = z.object({
  ringroute: z.object({ warnings: z.array(z.object({ code: z.string() })).catch([]) }),
  features: z.array(z.object({ properties: z.object({ homeElevationM: z.unknown().optional() }) })),
});

/** A file of an earlier version, or one that was edited, is taken as it is drawn. */
export async function readEarlierPlan(path: string): Promise<EarlierPlan> {
  const [{ bytes }] = await readImportFiles([path]);
  try {
    const plan = await readWholePlan(path, bytes);
    return { ...plan, exact: true, overTerrain: plan.flights.some(({ ground }) => ground) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  const { site, ...plan } = await readPlanGeoJson(path, bytes);
  const { ringroute, features } = tracesSchema.parse(JSON.parse(decodeText(bytes).text));
  const placed = ringroute.warnings.some(({ code }) => code === 'home-placed');
  const suggested = ringroute.warnings.some(({ code }) => code === 'home-suggested');
  const elevated = features.some(({ properties }) => typeof properties.homeElevationM === 'number');
  return {
    ...plan,
    site: {
      features: site.features.map((each, i) =>
        (placed || suggested) && each.role === 'home'
          ? { ...each, id: placed ? placedHomeId : `${placedHomeId}-${i}` }
          : each,
      ),
    },
    exact: false,
    overTerrain: plan.settings.terrain.follow || (elevated && plan.settings.homeElevationM === null),
  };
}
