<script lang="ts">
  import Backpack from '@lucide/svelte/icons/backpack';
  import Download from '@lucide/svelte/icons/download';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Link from '@lucide/svelte/icons/link';
  import type { MapLayer } from '../../shared/contract/maps.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import LayerRow from './LayerRow.svelte';
  import { mapLayers } from './map-layers.svelte.ts';
  import { nationalLayersAt } from './national-layers.svelte.ts';
  import { middleOf, siteBounds } from './site-bounds.ts';
  import { viewBounds } from './view-bounds.ts';

  let { onaddress, onoffline }: { onaddress: (layer?: MapLayer) => void; onoffline: () => void } = $props();

  // A drive may have been plugged in since the files were last looked at.
  mapLayers.refresh();

  const places = [viewBounds(), siteBounds(workspace.document.site)].flatMap((box) =>
    box ? [middleOf(box)] : [],
  );
  const wereOn = mapLayers.all.filter(({ visible }) => visible).map(({ id }) => id);
  /** A country's photos are listed only in that country. */
  const listed = $derived.by(() => {
    const here = places.flatMap(nationalLayersAt);
    return mapLayers.all.filter(
      (layer) => layer.countries.length === 0 || wereOn.includes(layer.id) || here.includes(layer),
    );
  });
</script>

<section aria-label="Map layers" tabindex="-1" {@attach (panel) => panel.focus({ preventScroll: true })}>
  <div class="heading">
    <h2>Map layers</h2>
    <p class="small muted">An online map uses the network only while ticked.</p>
  </div>
  <ul>
    {#each listed as layer, i (layer.id)}
      <LayerRow {layer} above={listed[i - 1]} below={listed[i + 1]} onedit={() => onaddress(layer)} />
    {/each}
  </ul>
  <div class="actions">
    <Button icon={FolderOpen} onclick={() => commands.run('maps.addFile')}>Add a map file…</Button>
    <Button icon={Link} onclick={() => onaddress()}>Add an address…</Button>
    <p class="small muted">Files: MBTiles, PMTiles or a GeoTIFF orthophoto.</p>
    <Button icon={Download} onclick={onoffline}>Save this area for offline…</Button>
    <Button icon={Backpack} onclick={() => commands.run('field.ready')}>Make ready for the field…</Button>
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 130px);
    outline: 0;
  }
  .heading,
  .actions {
    padding: var(--space-3);
  }
  ul {
    padding: 0;
    overflow-y: auto;
    border-block: 1px solid var(--border);
    list-style: none;
  }
  .actions {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
  }
  .actions > :global(:nth-child(n + 3)) {
    grid-column: span 2;
  }
</style>
