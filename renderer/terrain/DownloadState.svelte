<!-- What a terrain download will take, how far it is, or why it failed. -->
<script lang="ts">
  import { formatBytes } from '../basemap/scale.ts';
  import { host } from '../host/host.ts';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { terrainDownload } from './terrain-download.svelte.ts';

  let { offered }: { offered: boolean } = $props();
  const { progress, trouble } = $derived(terrainDownload);
  const { site, settings } = $derived(workspace.document);
  let offer = $state('');

  $effect(() => {
    if (!offered) return;
    let isCurrent = true;
    void host
      .call('terrain.estimate', { site, settings })
      .then(
        ({ sizeBytes }) => `Downloads about ${formatBytes(sizeBytes)} of Copernicus GLO-30, a surface model.`,
        messageOf,
      )
      .then((text) => isCurrent && (offer = text));
    return () => (isCurrent = false);
  });
</script>

{#if progress}
  {@const { receivedBytes, sizeBytes } = progress}
  <Progress label="Getting terrain" fraction={receivedBytes / sizeBytes || 0} />
  <p class="small muted numeric">
    {sizeBytes ? `${formatBytes(receivedBytes)} of ${formatBytes(sizeBytes)}` : 'Connecting…'}
  </p>
{:else if trouble}
  <Notice kind={trouble.kind}>{trouble.text}</Notice>
{:else if offered}
  <p class="offer small muted">{offer}</p>
{/if}

<style>
  /* Its room is kept while the size is asked for, so that unfolding scrolls it into view. */
  .offer {
    min-height: 2lh;
  }
</style>
