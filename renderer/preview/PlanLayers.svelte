<!-- Everything that the map shows of the plan, and the legends that go with it. -->
<script lang="ts">
  import { poseAtDistance, trackOf } from '../../shared/photos.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import AircraftAloft from '../view3d/AircraftAloft.svelte';
  import View3d from '../view3d/View3d.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import CursorLayers from './CursorLayers.svelte';
  import FlightLayers from './FlightLayers.svelte';
  import FootprintLayers from './FootprintLayers.svelte';
  import GapLayers from './GapLayers.svelte';
  import HeatLayers from './HeatLayers.svelte';
  import HiddenLayers from './HiddenLayers.svelte';
  import PhotoLayers from './PhotoLayers.svelte';
  import { preview } from './preview.svelte.ts';
  import RingLayers from './RingLayers.svelte';

  const plan = $derived(planner.plan);
  const flown = $derived(plan?.flights.find(({ number }) => number === workspace.cursor?.flight));
  const track = $derived(flown && trackOf(flown));
</script>

{#if plan?.offsets?.rings.length && preview.ringStep !== null}
  <RingLayers rings={plan.offsets.rings} step={preview.ringStep} />
{:else if plan}
  {#if mapView.tilted}
    {#if plan.flights.length > 0}<View3d {plan} />{/if}
  {:else}
    {#if plan.check.hidden?.length && !preview.heat && !planner.looksStale}<HiddenLayers {plan} />{/if}
    <FlightLayers {plan} />
  {/if}
  {#if preview.photos}<PhotoLayers {plan} />{/if}
  {#if preview.footprints && !planner.looksStale}<FootprintLayers {plan} />{/if}
  {#if preview.heat}<HeatLayers {plan} />{/if}
  {#if !workspace.stale && (preview.heat || (plan.check.broken.length > 0 && !mapView.tilted))}<GapLayers
      gaps={plan.check.gaps}
    />{/if}
  {#if track && workspace.cursor && mapView.tilted}
    {@const pose = poseAtDistance(track, workspace.cursor.alongM)}
    <AircraftAloft
      flight={track.flight}
      pose={{ ...pose, heightM: workspace.cursor.heightM ?? pose.heightM }}
    />
  {:else if flown && workspace.cursor}
    <CursorLayers flight={flown} {plan} alongM={workspace.cursor.alongM} />
  {/if}
{/if}
