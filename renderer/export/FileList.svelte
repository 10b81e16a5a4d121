<script lang="ts">
  import FileIcon from '@lucide/svelte/icons/file';
  import type { CallOutput } from '../../shared/contract/index.ts';
  import { controllerLimits, controllerUse, type ControllerFormat } from '../../shared/controllers.ts';
  import type { Flight, Plan } from '../../shared/plan.ts';
  import { formatClock, formatDuration, formatNumber } from '../../shared/units.ts';
  import { flightColor } from '../ui/palette.ts';

  interface Props {
    files: CallOutput<'export.preview'>['files'];
    plan: Plan;
    controller: ControllerFormat | null;
  }
  let { files, plan, controller }: Props = $props();

  const purposes = {
    txt: 'Geofence',
    html: 'To print',
    kml: 'For Google Earth',
    gpx: 'Routes',
    '-control-points.csv': 'To stake out',
    csv: 'Every waypoint',
    geojson: 'For a GIS',
  };
  const purposeOf = (name: string) => Object.entries(purposes).find(([ending]) => name.endsWith(ending))?.[1];

  function summaryOf(flight: Flight): string {
    if (!controller) return '';
    const { counts, maxCount } = controllerLimits(controller, plan.settings);
    const { count } = controllerUse(flight, plan.captures, plan.settings, controller);
    // A limit that is nowhere near is no news.
    const use = `${count}${maxCount < 1000 ? ` of ${maxCount}` : ''} ${counts}`;
    const start = plan.settings.fleet ? [`lift-off ${formatClock(flight.startS)}`] : [];
    return [...start, formatDuration(flight.durationS), use].join(' · ');
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<ul aria-label="Files" tabindex="0">
  {#each files as { name, sizeBytes, flight: number } (name)}
    {@const flight = plan.flights.find((each) => each.number === number)}
    <li class="row">
      <span class="mark muted">
        {#if flight}<i style:background={flightColor(flight.number)}></i>{:else}<FileIcon size={14} />{/if}
      </span>
      <span class="grow name">{name}</span>
      <span class="muted small numeric">{flight ? summaryOf(flight) : purposeOf(name)}</span>
      <span class="size muted small numeric">{formatNumber(Math.ceil(sizeBytes / 1000))} kB</span>
    </li>
  {/each}
</ul>

<style>
  /* Seven rows and a half: a long list must not push the loading steps out of sight. */
  ul {
    max-height: 210px;
    padding: 0;
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: 8px;
    list-style: none;
  }
  li {
    padding: 4px 10px;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  .name {
    overflow-wrap: anywhere;
  }
  .mark {
    display: grid;
    width: 14px;
    place-items: center;
  }
  i {
    width: 10px;
    height: 10px;
    border-radius: 50%;
  }
  .size {
    min-width: 48px;
    text-align: right;
  }
</style>
