<!-- Saves what a site needs where there is no network, and says what it still lacks. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy } from 'svelte';
  import { mapLayers } from '../basemap/map-layers.svelte.ts';
  import { nationalLayersAt } from '../basemap/national-layers.svelte.ts';
  import { offlineMaps } from '../basemap/offline-maps.svelte.ts';
  import { formatBytes } from '../basemap/scale.ts';
  import { middleOf, siteBounds } from '../basemap/site-bounds.ts';
  import { host } from '../host/host.ts';
  import DownloadState from '../terrain/DownloadState.svelte';
  import { terrainDownload } from '../terrain/terrain-download.svelte.ts';
  import { terrain } from '../terrain/terrain.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { imageryReadiness, terrainReadiness, type Imagery } from './readiness.ts';
  import ReadinessRow from './ReadinessRow.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let isSaving = $state(false);
  let isOpen = true;
  onDestroy(() => (isOpen = false));

  const { site } = $derived(workspace.document);
  const bounds = $derived(siteBounds(site));
  const national = $derived(bounds ? nationalLayersAt(middleOf(bounds)) : []);
  const imagery = $derived(imageryReadiness(site, mapLayers.all, national, offlineMaps.storage?.areas ?? []));
  const { order } = $derived(imagery);
  const ground = $derived(
    terrainReadiness({
      names: terrain.files.map(({ name }) => name),
      fault: terrain.files.map(({ id }) => terrain.contents[id]?.fault).find(Boolean) ?? null,
      hasGap: terrain.hasGap,
      isPlanned: workspace.planned !== null && !workspace.stale,
    }),
  );
  const saving = $derived(offlineMaps.downloading.find(({ id }) => id === order?.begun?.id));
  const failure = $derived(order?.begun && offlineMaps.failures.get(order.begun.id));
  const isBusy = $derived(isSaving || !!saving || !!terrainDownload.progress);
  const canSave = $derived(ground.wanted || !!order);
  const estimate = $derived(
    order &&
      !order.begun &&
      host.call('maps.estimateArea', {
        layerId: order.layer.id,
        bounds: order.bounds,
        maxZoom: order.maxZoom,
      }),
  );

  async function save() {
    isSaving = true;
    await Promise.all([
      ground.wanted && terrainDownload.start(() => isOpen),
      order && saveImagery(order).catch(toastError),
    ]);
    isSaving = false;
  }

  async function saveImagery({ layer, begun, ...extent }: NonNullable<Imagery['order']>) {
    if (!layer.visible) await mapLayers.setVisible(layer, true);
    const area = { ...extent, layerId: layer.id, name: workspace.project.name };
    await offlineMaps.download(begun ?? (await host.call('maps.addArea', area)), () => isOpen);
  }

  function cancel() {
    terrainDownload.cancel();
    if (saving) offlineMaps.cancel(saving);
  }
</script>

<Dialog title="Make ready for the field" {onclose} width={520}>
  <p class="muted" role="status">
    {#if ground.isReady && imagery.isReady}
      This site’s terrain and map are on this computer, and work with no network.
    {:else}
      Still missing: {[!ground.isReady && 'terrain', !imagery.isReady && 'a map']
        .filter(Boolean)
        .join(' and ')}.
    {/if}
  </p>
  <ReadinessRow title="Terrain" state={ground}>
    <DownloadState offered={ground.wanted} />
  </ReadinessRow>
  <ReadinessRow title="Map" state={imagery}>
    {#if saving}
      <Progress label="Saving the map" fraction={saving.savedTiles / saving.tiles} />
    {:else if failure}
      <Notice kind="warning">{failure} {order?.begun?.savedTiles ? 'What has arrived is kept.' : ''}</Notice>
    {/if}
    {#await estimate then size}
      {#if size}<p class="small muted">
          About {formatBytes(size.sizeBytes)}. {order?.layer.tileSet?.attribution}
        </p>{/if}
    {/await}
  </ReadinessRow>
  {#snippet footer()}
    {#if isBusy}
      <Button onclick={cancel}>Cancel</Button>
    {:else}
      <Button variant={canSave ? 'plain' : 'primary'} onclick={onclose}>
        {canSave ? 'Not now' : 'Done'}
      </Button>
    {/if}
    {#if canSave}
      <Button variant="primary" icon={Download} disabled={isBusy} data-autofocus onclick={save}>
        Download what is missing
      </Button>
    {/if}
  {/snippet}
</Dialog>
