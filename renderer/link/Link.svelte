<!-- Offers the upload command and its dialog, and shows a connected aircraft on the map. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import AircraftMarker from '../preview/AircraftMarker.svelte';
  import { link } from './link.svelte.ts';
  import LinkBar from './LinkBar.svelte';
  import UploadDialog from './UploadDialog.svelte';

  let open = $state(false);
  const isLive = $derived(!!link.status.aircraft?.telemetry.pose);

  onMount(() => link.listen());
  useCommands([
    { id: 'file.upload', menu: 'File', group: 1, label: 'Upload to aircraft…', run: () => (open = true) },
  ]);
</script>

{#if link.lastPose}
  <AircraftMarker
    pose={link.lastPose}
    color={isLive ? 'var(--danger)' : 'var(--text-muted)'}
    label={isLive ? 'Connected aircraft' : 'Where the aircraft was last seen'}
  />
{/if}
{#if !open}<LinkBar onopen={() => (open = true)} />{/if}
{#if open}<UploadDialog onclose={() => (open = false)} />{/if}
