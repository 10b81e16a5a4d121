<!-- Keeps the project's zones in step with the layers, draws them, and offers the list of layers. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { airspace } from './airspace.svelte.ts';
  import LayersDialog from './LayersDialog.svelte';
  import ZoneLayers from './ZoneLayers.svelte';

  airspace.load().catch(toastError);

  $effect(() => {
    void airspace.subject;
    if (airspace.layers) return untrack(() => airspace.follow());
  });

  useCommands([
    {
      id: 'airspace.layers',
      menu: 'View',
      group: 7,
      label: 'Airspace layers…',
      run: () => (airspace.showsLayers = true),
    },
  ]);
</script>

{#if airspace.zones.length > 0 || airspace.layers?.length}<ZoneLayers />{/if}
{#if airspace.showsLayers}<LayersDialog onclose={() => (airspace.showsLayers = false)} />{/if}
