<!-- An aircraft at its height in the 3D view. It lies over the map, which need not be drawn again as it moves. -->
<script lang="ts">
  import { destination } from '../../shared/geo/geodesy.ts';
  import { groundAtM, type Pose } from '../../shared/photos.ts';
  import type { Flight } from '../../shared/plan.ts';
  import { formatNumber, toDisplay, unitSymbol } from '../../shared/units.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { flightColor } from '../ui/palette.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { stage } from './stage.svelte.ts';

  let { flight, pose }: { flight: Flight; pose: Pose } = $props();

  const shown = $derived.by(() => {
    const index = stage.drawn?.flights.indexOf(flight) ?? -1;
    if (!stage.drawn || index < 0) return null;
    const { frame, datum, project } = stage.drawn;
    const at = (heightM: number, position = pose.position) =>
      project(frame.spotOf(position, (datum.homesZ[index] ?? 0) + heightM));
    const groundM = datum.isLevel ? 0 : flight.ground?.length ? groundAtM(flight.ground, pose.alongM) : null;
    const [air, ahead] = [at(pose.heightM), at(pose.heightM, destination(pose.position, pose.headingDeg, 1))];
    if (!air || !ahead) return null;
    const isOverTerrain = !datum.isLevel && groundM !== null;
    const { units } = preferences;
    const height = Math.round(toDisplay(pose.heightM - (groundM ?? 0), 'length', units));
    return {
      air,
      foot: groundM === null ? null : at(groundM),
      turnDeg: (Math.atan2(ahead.x - air.x, air.y - ahead.y) * 180) / Math.PI,
      text: `${formatNumber(Math.abs(height))} ${unitSymbol('length', units)} ${height < 0 ? 'below' : 'above'} ${isOverTerrain ? 'the ground' : 'home'}`,
    };
  });
  const color = $derived(flightColor(flight.number));

  function overMap(element: Element) {
    mapView.map.getCanvasContainer().append(element);
    return () => element.remove();
  }
</script>

<!-- The wrapper leaves Svelte a node of its own to remove. -->
<div hidden>
  <svg {@attach overMap}>
    {#if shown}
      {@const { air, foot, turnDeg, text } = shown}
      {#if foot}
        <line x1={air.x} y1={air.y} x2={foot.x} y2={foot.y} />
        <ellipse cx={foot.x} cy={foot.y} rx="5" ry="2.5" />
      {/if}
      <g role="img" aria-label="Aircraft, {text}" transform="translate({air.x} {air.y})">
        <path d="M0-12 9 10 0 5-9 10Z" fill={color} transform="rotate({turnDeg})" />
        <text x="16" y="-8" class="small numeric">{text}</text>
      </g>
    {/if}
  </svg>
</div>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    fill: var(--text);
    pointer-events: none;
  }
  line {
    stroke: var(--text);
    stroke-width: 1.5;
  }
  path,
  text {
    stroke: var(--surface);
    stroke-linejoin: round;
    stroke-width: 4;
    paint-order: stroke;
  }
  text {
    font-weight: 600;
  }
</style>
