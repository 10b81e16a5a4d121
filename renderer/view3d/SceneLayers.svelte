<!-- The flights and zones in the air, the flights' shadows on the ground, and their legend. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { poseAtDistance } from '../../shared/photos.ts';
  import type { Standing } from '../../shared/zone.ts';
  import { dot, geoJson } from '../editing/site-data.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapLayers from '../map/MapLayers.svelte';
  import { planner } from '../planning/planner.svelte.ts';
  import { flightLines } from '../preview/flight-features.ts';
  import { preview } from '../preview/preview.svelte.ts';
  import { flightColor, mapColors, mapFont } from '../ui/palette.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { airLineOf } from './air-line.ts';
  import { dropStrokes, pathStrokes } from './flight-strokes.ts';
  import type { Grounded } from './grounded.ts';
  import Legend from './Legend.svelte';
  import { levelStrokes } from './level-strokes.ts';
  import { strokeCorners, wallCorners } from './quads.ts';
  import { clearanceScale, resolutionScale } from './scales.ts';
  import { sceneLayer, type Drawing } from './scene-layer.ts';
  import type { Label } from './scene.ts';
  import { stage } from './stage.svelte.ts';
  import { shapesOf } from './zone-volumes.ts';

  let { scene }: { scene: Grounded } = $props();
  const { plan, frame, datum, volumes, groundZ } = $derived(scene);
  const colors = $derived(mapColors());

  /** The walls of a zone with no ceiling fade out this far above the highest flight. */
  const overtopM = 80;

  const lines = $derived(
    plan.flights.map((flight, i) => {
      const homeZ = datum.homesZ[i];
      const isOverTerrain = !datum.isLevel && homeZ !== null && flight.ground?.length;
      return airLineOf(flight, isOverTerrain ? flight.ground! : null, homeZ ?? 0, frame);
    }),
  );
  const scale = $derived.by(() => {
    if (stage.coloring === 'flight' || planner.looksStale) return null;
    const look = { units: preferences.units, theme: preferences.dark ? 'dark' : 'light' } as const;
    return stage.coloring === 'clearance'
      ? clearanceScale(plan, lines, look)
      : resolutionScale(plan, lines, datum.isLevel, look);
  });
  const colorOf = (flight: number) => (planner.looksStale || scale ? colors.muted : flightColor(flight));
  const paths = $derived(
    strokeCorners(lines.flatMap((line) => pathStrokes(line, { scale, colorOf, unknown: colors.muted }))),
  );

  const zones = $derived.by(() => {
    const topZ = lines.flatMap(({ legs }) => legs).reduce((top, [{ spot }]) => Math.max(top, spot[2]), 0);
    const inks: Partial<Record<Standing, string>> = { 'no-fly': colors.noFly, warns: colors.warning };
    const setting = { frame, groundZ, seaZ: datum.seaZ, openZ: topZ + overtopM };
    return volumes.map((volume) =>
      shapesOf(volume, { ...setting, colorOf: (standing) => inks[standing] ?? colors.muted }),
    );
  });
  const walls = $derived(wallCorners(zones.flatMap((zone) => zone.walls)));
  const guides = $derived(
    strokeCorners([
      ...(datum.isLevel ? levelStrokes(lines, colors.muted) : []),
      ...zones.flatMap((zone) => zone.strokes),
      ...dropStrokes(lines, datum.isLevel, colorOf),
    ]),
  );

  const followed = $derived(workspace.cursor?.flight ?? null);
  const spacingM = $derived(plan.captures[0]?.spacingM ?? Infinity);
  const drawing: Drawing = $derived({
    frame,
    walls,
    guides,
    paths,
    spacingM,
    focus: preview.focus ?? followed,
  });
  const layer = sceneLayer(
    () => drawing,
    (project) => (stage.drawn = { flights: plan.flights, frame, datum, project }),
  );
  $effect(() => void (drawing && mapView.map.triggerRepaint()));
  onMount(() => () => (stage.drawn = null));

  const shadows = $derived(flightLines(lines.map(({ track }) => track)));
  const labels = $derived.by(() => {
    const numbers = lines.map(({ track, pad }): Label => {
      const { number, lengthM } = track.flight;
      const { position, heightM } = poseAtDistance(track, lengthM / 2);
      return { position, z: pad[2] + heightM, text: `Flight ${number}`, color: colorOf(number) };
    });
    const shown = [
      ...(plan.flights.some(({ number }) => number > 1) ? numbers : []),
      ...zones.flatMap((zone) => zone.labels),
    ];
    return geoJson(shown.map(({ position, ...properties }) => dot(position, properties)));
  });
</script>

<MapLayers
  id="shadows"
  band="plan"
  order={3}
  source={{ type: 'geojson', data: shadows }}
  layers={[
    {
      id: 'shadows',
      type: 'line',
      paint: { 'line-color': colors.text, 'line-opacity': 0.1, 'line-width': 1.2 },
    },
  ]}
/>
<MapLayers id="scene" band="plan" order={10} layers={[layer]} />
<MapLayers
  id="scene-labels"
  band="plan"
  order={11}
  source={labels}
  layers={[
    {
      id: 'scene-labels',
      type: 'symbol',
      layout: {
        'symbol-height-anchor': 'absolute',
        'symbol-height-offset': ['get', 'z'],
        'text-field': ['get', 'text'],
        'text-font': mapFont,
        'text-size': 12,
        'text-max-width': 16,
        'text-variable-anchor': ['bottom', 'left', 'right', 'top'],
        'text-padding': 6,
      },
      paint: { 'text-color': ['get', 'color'], 'text-halo-color': colors.halo, 'text-halo-width': 2.5 },
    },
  ]}
/>
<Legend {plan} {datum} {scale} hasUnplacedZone={zones.some(({ isUnplaced }) => isUnplaced)} />
