<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import MapIcon from '@lucide/svelte/icons/map';
  import Satellite from '@lucide/svelte/icons/satellite';
  import Search from '@lucide/svelte/icons/search';
  import type { MapLayer } from '../../shared/contract/maps.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import FieldDialog from '../field/FieldDialog.svelte';
  import { terrain } from '../terrain/terrain.svelte.ts';
  import Popover from '../ui/Popover.svelte';
  import Progress from '../ui/Progress.svelte';
  import AddressDialog from './AddressDialog.svelte';
  import { found } from './found-place.svelte.ts';
  import FoundPlace from './FoundPlace.svelte';
  import GoTo from './GoTo.svelte';
  import LayersPanel from './LayersPanel.svelte';
  import { mapLayers } from './map-layers.svelte.ts';
  import { loadCountries } from './national-layers.svelte.ts';
  import { offlineMaps } from './offline-maps.svelte.ts';
  import OfflineDialog from './OfflineDialog.svelte';
  import { needsSite } from './needs-site.ts';

  let showsLayers = $state(false);
  let showsGoTo = $state(false);
  let showsOffline = $state(false);
  let showsField = $state(false);
  let editing = $state.raw<{ layer?: MapLayer } | null>(null);

  const layerOf = (id: string) => mapLayers.all.find((layer) => layer.id === id);
  const troubled = $derived(mapLayers.all.find(({ visible, problem }) => visible && problem));

  function toggle(id: string) {
    const layer = layerOf(id);
    return layer && mapLayers.setVisible(layer, !layer.visible);
  }

  /** Drives come and go, so what is at hand is looked at afresh. */
  async function openField() {
    await Promise.all([mapLayers.refresh(), offlineMaps.refresh(), loadCountries(), terrain.checkPlan()]);
    terrain.refresh();
    showsField = true;
  }

  const row = { menu: 'View', group: 7 } as const;
  useCommands([
    {
      ...row,
      id: 'maps.layers',
      label: 'Map layers',
      shortcut: 'L',
      run: () => (showsLayers = !showsLayers),
    },
    { ...row, id: 'maps.street', label: 'Street map (online)', run: () => toggle('openstreetmap') },
    { ...row, id: 'maps.satellite', label: 'Satellite (online)', run: () => toggle('sentinel-2') },
    { ...row, id: 'maps.addFile', label: 'Add a map file…', run: () => mapLayers.pickFiles() },
    { ...row, id: 'maps.offline', label: 'Offline maps…', run: () => (showsOffline = true) },
    { ...row, id: 'maps.goTo', label: 'Find a place', shortcut: 'G', run: () => (showsGoTo = true) },
    {
      id: 'field.ready',
      menu: 'Plan',
      group: 2,
      label: 'Make ready for the field…',
      unavailable: needsSite,
      run: openField,
    },
  ]);
</script>

<div class="controls floating" role="group" aria-label="Maps">
  <CommandButton id="maps.street" icon={MapIcon} pressed={!!layerOf('openstreetmap')?.visible} />
  <CommandButton id="maps.satellite" icon={Satellite} pressed={!!layerOf('sentinel-2')?.visible} />
  <Popover label="Find a place" icon={Search} width={330} bind:open={showsGoTo}>
    {#snippet children(close)}<GoTo ondone={close} />{/snippet}
  </Popover>
  <Popover label="Layers" icon={Layers} showLabel width={340} flush bind:open={showsLayers}>
    <LayersPanel onaddress={(layer) => (editing = { layer })} onoffline={() => (showsOffline = true)} />
  </Popover>
  <div class="statuses">
    {#if found.place}<FoundPlace place={found.place} />{/if}
    {#if troubled && !showsLayers}
      <button class="status trouble floating small truncate" onclick={() => (showsLayers = true)}>
        {troubled.origin === 'file'
          ? `${troubled.name} cannot be read`
          : `${troubled.name}: stored tiles only`}
      </button>
    {/if}
    {#each offlineMaps.downloading as area (area.id)}
      <button class="status floating small" onclick={() => (showsOffline = true)}>
        <span class="truncate">Saving {area.name}</span>
        <Progress label="Saving {area.name}" fraction={area.savedTiles / area.tiles} />
      </button>
    {/each}
  </div>
</div>

{#if editing}<AddressDialog layer={editing.layer} onclose={() => (editing = null)} />{/if}
{#if showsField}<FieldDialog onclose={() => (showsField = false)} />{/if}
{#if showsOffline}<OfflineDialog onclose={() => (showsOffline = false)} />{/if}

<style>
  .controls {
    position: relative;
    display: flex;
    gap: 2px;
    padding: var(--space-1);
  }
  .statuses {
    position: absolute;
    inset: calc(100% + var(--space-2)) 0 auto auto;
    display: flex;
    flex-direction: column;
    align-items: flex-end;
    gap: var(--space-2);
  }
  .status {
    max-width: 340px;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    background: var(--surface-raised);
  }
  .status span {
    display: block;
  }
  .trouble {
    background: var(--warning-soft);
    color: var(--warning);
  }
</style>
