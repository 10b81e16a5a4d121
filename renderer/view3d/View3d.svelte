<!-- The 3D view, for as long as this is mounted: the camera, the ground and what stands on it. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { Relief } from '../../shared/contract/relief.ts';
  import type { Plan } from '../../shared/plan.ts';
  import { active, verticesOf } from '../../shared/site.ts';
  import { flownBounds, grown, nearBounds } from '../../shared/zone-bounds.ts';
  import { airspace } from '../airspace/airspace.svelte.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import { host } from '../host/host.ts';
  import { drapeFirst } from '../map/layer-group.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { terrain } from '../terrain/terrain.svelte.ts';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { tilt } from './camera.ts';
  import { grounded, type Grounded } from './grounded.ts';
  import ReliefLayers from './ReliefLayers.svelte';
  import SceneLayers from './SceneLayers.svelte';

  let { plan }: { plan: Plan } = $props();
  const { map } = mapView;
  /** Null is no terrain, and undefined is terrain that is still being opened. */
  let relief = $state.raw<Relief | null>();
  let scene = $state.raw<(Grounded & { relief: Relief | null }) | null>(null);

  onMount(() => drapeFirst(map));

  /** The ground this far round the site sets the level at which unknown ground is laid. */
  const roomM = 500;
  const flown = $derived(flownBounds(workspace.document.site) ?? flownBounds(plan.site));
  /** As text, so that the files are opened again only when one of these really changes. */
  const wanted = $derived(
    JSON.stringify({
      files: terrain.files,
      unit: terrain.unit,
      projection: terrain.projection,
      near: flown && grown(flown, roomM),
      // These change with a file on the disk.
      sheets: terrain.sheets.map(({ shadePath }) => shadePath),
    }),
  );
  $effect(() => {
    const { files, unit, projection, near } = JSON.parse(wanted);
    if (files.length === 0 || !near) return void (relief = null);
    relief = undefined;
    let current = true;
    const opening = host.call('relief.open', { files, unit, projection, near }).catch(giveUp);
    void opening.then((opened) => current && (relief = opened));
    return () => {
      current = false;
      void opening.then((opened) => opened && host.call('relief.close', { id: opened.id })).catch(toastError);
    };
  });

  const areas = $derived([
    ...active(workspace.document.site, 'no-fly').filter(({ zone }) => !zone),
    ...airspace.zones.filter(({ role, zone }) => role === 'no-fly' || zone.rule !== 'notice'),
  ]);
  $effect(() => {
    const ground = relief;
    if (ground === undefined) return;
    let current = true;
    grounded(plan, areas, flown && nearBounds(flown), ground).then(
      (found) => current && (scene = { ...found, relief: ground }),
      giveUp,
    );
    return () => (current = false);
  });

  const isReady = $derived(scene !== null);
  $effect(() => {
    if (!isReady) return;
    return untrack(() => {
      mapView.fit(editor.wholeSite.flatMap(verticesOf), { animate: false, onlyCloser: true });
      return tilt(map, Math.max(...plan.captures.map(({ heightM }) => heightM)));
    });
  });

  /** No view is better than one on the wrong ground. */
  function giveUp(error: unknown): undefined {
    toastError(error);
    mapView.tilted = false;
  }
</script>

{#if scene}
  {#key scene.relief}
    {#if scene.relief}<ReliefLayers relief={scene.relief} />{/if}
  {/key}
  <SceneLayers {scene} />
{/if}
