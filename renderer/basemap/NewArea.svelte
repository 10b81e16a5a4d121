<!-- Chooses a map, a piece of ground and a level of detail to save. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { maxTilesInArea } from '../../shared/contract/maps.ts';
  import { boundsOverlap, countTiles, metresPerPixel } from '../../shared/geo/tile-grid.ts';
  import { formatCount, formatLength } from '../../shared/units.ts';
  import { host } from '../host/host.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import Slider from '../ui/Slider.svelte';
  import TextField from '../ui/TextField.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { mapLayers } from './map-layers.svelte.ts';
  import { nationalLayersAt } from './national-layers.svelte.ts';
  import { offlineMaps } from './offline-maps.svelte.ts';
  import { formatBytes } from './scale.ts';
  import { middleOf, onceRound, siteBounds } from './site-bounds.ts';
  import { viewBounds } from './view-bounds.ts';

  const online = $derived(mapLayers.all.filter(({ origin }) => origin !== 'file'));
  const site = siteBounds(workspace.document.site);
  const view = onceRound(viewBounds());
  let chosenId = $state<string>();
  let extent = $state<'view' | 'site'>('view');
  let wantedZoom = $state(Infinity);
  let name = $state(workspace.project.name);

  const layer = $derived(
    online.find(({ id }) => id === chosenId) ??
      online.find(({ visible, whyNotSave }) => visible && !whyNotSave) ??
      nationalLayersAt(middleOf(view)).at(0) ??
      online.find(({ visible }) => visible) ??
      online[0],
  );
  const bounds = $derived(extent === 'site' && site ? site : view);
  const deepest = $derived.by(() => {
    let zoom = layer?.tileSet?.maxZoom ?? 0;
    while (countTiles(bounds, 0, zoom) > maxTilesInArea) zoom--;
    return zoom;
  });
  const maxZoom = $derived(Math.min(wantedZoom, deepest));
  const detail = $derived(
    formatLength(metresPerPixel(maxZoom, (bounds[1] + bounds[3]) / 2), preferences.units),
  );
  const isCovered = $derived(!layer?.tileSet?.bounds || boundsOverlap(layer.tileSet.bounds, bounds));

  const isBusy = $derived(offlineMaps.downloading.some(({ layerId }) => layerId === layer?.id));

  let estimate = $state('');
  $effect(() => {
    let isCurrent = true;
    if (!layer) return;
    host.call('maps.estimateArea', { layerId: layer.id, bounds, maxZoom }).then(({ tiles, sizeBytes }) => {
      if (isCurrent) estimate = `About ${formatBytes(sizeBytes)} in ${formatCount(tiles, 'tile')}`;
    }, toastError);
    return () => (isCurrent = false);
  });

  async function save() {
    const area = { layerId: layer.id, name: name.trim() || 'Saved area', bounds, maxZoom };
    if (!layer.visible) await mapLayers.setVisible(layer, true);
    await offlineMaps.download(await host.call('maps.addArea', area));
  }
</script>

{#if layer}
  <div class="pair">
    <Select
      label="Map"
      value={layer.id}
      options={online.map(({ id, name }) => ({ value: id, label: name }))}
      onchange={(id) => (chosenId = id)}
    />
    <Segmented
      label="Area"
      value={extent}
      options={[
        { value: 'view', label: 'This view' },
        { value: 'site', label: 'Around the site', disabled: !site },
      ]}
      onchange={(value) => (extent = value)}
    />
  </div>
  {#if layer.whyNotSave || !isCovered}
    <Notice>{layer.whyNotSave ?? `“${layer.name}” does not reach this area.`}</Notice>
    <p class="small muted">
      For a full offline map, add an MBTiles, PMTiles or GeoTIFF file, or the address of a provider that
      allows downloads.
    </p>
  {:else}
    <div class="pair">
      <TextField label="Name" maxlength={200} bind:value={name} />
      <Slider
        label="Detail"
        value={maxZoom}
        min={Math.max(0, deepest - 6)}
        max={deepest}
        text="{detail} a pixel"
        oninput={(zoom) => (wantedZoom = zoom)}
      />
    </div>
    {#if deepest < (layer.tileSet?.maxZoom ?? 0)}
      <p class="small muted">A smaller area can be saved in more detail.</p>
    {/if}
    <div class="row">
      <p class="grow numeric" aria-live="polite">{estimate}</p>
      <Button variant="primary" icon={Download} disabled={isBusy} onclick={() => save().catch(toastError)}>
        Save area
      </Button>
    </div>
  {/if}
{/if}
