import { z } from 'zod';
import type { FlownPlan } from '../../../shared/contract/resume.ts';
import { captureSchema, planSchema, type Flight, type Plan } from '../../../shared/plan.ts';
import { Refusal } from '../../../shared/problem.ts';
import { resolvedSettingsSchema } from '../../../shared/settings.ts';
import { lonLatSchema, type LonLat } from '../../../shared/site.ts';
import { planFeatures } from '../export/plan-geojson.ts';
import { importFiles } from '../import/import-files.ts';
import { decodeText } from '../text.ts';

const fileSchema = z.object({
  ringroute: z.object({ settings: resolvedSettingsSchema, captures: z.array(captureSchema) }),
  features: z.array(z.looseObject({ properties: z.looseObject({ role: z.unknown() }) })),
});

const flightFeatureSchema = z
  .object({
    properties: z.object({
      flight: z.int(),
      aircraft: z.int(),
      capture: z.array(z.int().min(0).nullable()),
      energyJ: z.number(),
      lengthM: z.number(),
      durationS: z.number(),
      startS: z.number(),
      photos: z.int(),
    }),
    geometry: z.object({ coordinates: z.array(z.tuple([...lonLatSchema.def.items, z.number()])).min(2) }),
  })
  .refine(({ properties, geometry }) => properties.capture.length === geometry.coordinates.length - 1);

const wholeFileSchema = z.object({
  ringroute: z.looseObject({ check: z.looseObject({}) }),
  ringrouteExact: z.object({ site: z.unknown(), flights: z.unknown(), check: z.looseObject({}) }).optional(),
  features: z.array(z.object({ geometry: z.unknown() })),
});

/** The very plan that the file was written from, so that it gives the same missions as it gave then. */
export async function readWholePlan(name: string, bytes: Uint8Array): Promise<Plan> {
  const file = wholeFileSchema.safeParse(jsonOf(name, bytes)).data;
  if (!file) throw notAPlan(name, 'its settings are missing or damaged');
  if (!file.ringrouteExact) {
    throw new Refusal('input', {
      code: 'plan-too-old',
      message: `${name} was written by an earlier version, and does not hold the whole plan. Plan again.`,
    });
  }
  const { ringroute: summary, ringrouteExact: exact } = file;
  const whole = { ...summary, ...exact, check: { ...summary.check, ...exact.check } };
  const plan = planSchema.safeParse(whole).data;
  if (!plan?.flights.every((flight) => isSound(flight, plan))) throw notAPlan(name, 'it is damaged');
  const drawn = (features: { geometry?: unknown }[]) =>
    JSON.stringify(features.map(({ geometry }) => geometry));
  if (drawn(file.features) !== drawn(planFeatures(plan))) {
    throw notAPlan(name, 'its flights or its site have been edited. Plan again');
  }
  return plan;
}

function isSound({ waypoints, legs }: Flight, { captures }: Plan): boolean {
  return (
    legs.length > 0 &&
    legs.length === waypoints.length - 1 &&
    legs.every(({ capture }) => capture === null || capture in captures)
  );
}

/** Reads any version's plan.geojson back, as far as resuming needs: speeds and times are left at 0. */
export async function readPlanGeoJson(name: string, bytes: Uint8Array): Promise<FlownPlan> {
  const file = fileSchema.safeParse(jsonOf(name, bytes)).data;
  if (!file) throw notAPlan(name, 'its settings are missing or damaged');
  const { settings, captures } = file.ringroute;
  const flights = file.features
    .filter(({ properties }) => properties.role === 'flight')
    .map((feature) => {
      const flight = flightFeatureSchema.safeParse(feature).data;
      if (flight?.properties.capture.every((index) => (index ?? 0) < captures.length))
        return flightOf(flight);
      throw notAPlan(name, 'a flight is damaged');
    });
  const { features } = await importFiles([{ name, bytes }]);
  return { site: { features }, settings, captures, flights };
}

function jsonOf(name: string, bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes).text);
  } catch {
    throw notAPlan(name, 'it is not JSON');
  }
}

function notAPlan(name: string, cause: string): Refusal {
  const message = `${name} is not a plan.geojson as Ringroute wrote it: ${cause}.`;
  return new Refusal('input', { code: 'not-a-plan', message });
}

function flightOf({ properties, geometry }: z.infer<typeof flightFeatureSchema>): Flight {
  const { flight: number, capture, ...figures } = properties;
  const waypoints = geometry.coordinates.map(([lon, lat, heightM]) => ({
    position: [lon, lat] as LonLat,
    heightM,
    roundM: 0,
    timeS: 0,
  }));
  return {
    ...figures,
    number,
    home: waypoints[0].position,
    homeElevationM: null,
    waypoints,
    legs: capture.map((index) => ({ capture: index, speedMps: 0 })),
    budgetJ: null,
    batteryJ: null,
  };
}
