<!-- Keeps the project's zones in step with the layers. It stays outside the map, which may load late or never. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { airspace } from './airspace.svelte.ts';
  import LayersDialog from './LayersDialog.svelte';

  airspace.load().catch(toastError);

  $effect(() => {
    void [airspace.subject, airspace.layers];
    return untrack(() => airspace.follow());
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

{#if airspace.showsLayers}<LayersDialog onclose={() => (airspace.showsLayers = false)} />{/if}
