<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import { toast } from '../ui/toasts.svelte.ts';

  let { ondrop }: { ondrop: (files: File[]) => void } = $props();
  /** The pointer enters the next element before it leaves the last, so this is nil only outside the window. */
  let entered = $state(0);

  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');

  function drop(event: DragEvent) {
    entered = 0;
    if (!event.dataTransfer || !hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
      toast('Drop the files themselves, or a zip of them, not their folder.', { kind: 'error' });
    } else ondrop([...event.dataTransfer.files]);
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && entered++}
  ondragleave={() => (entered = Math.max(0, entered - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  onpointermove={() => (entered = 0)}
  ondrop={drop}
/>

{#if entered > 0}
  <!-- As a popover it lies above any open dialog. -->
  <div class="overlay" popover="manual" {@attach (element) => element.showPopover()}>
    <div class="frame">
      <div class="message floating">
        <FileDown size={36} strokeWidth={1.5} />
        <strong>Drop to import</strong>
        <span class="muted">Boundaries, airspace, terrain, maps, flight logs or a Ringroute project</span>
      </div>
    </div>
  </div>
{/if}

<style>
  .overlay {
    width: 100%;
    height: 100%;
    padding: var(--space-4);
    border: 0;
    background: var(--backdrop);
    color: inherit;
    pointer-events: none;
  }
  .frame {
    display: grid;
    height: 100%;
    border: 3px dashed var(--accent-soft);
    border-radius: 16px;
    place-items: center;
  }
  :global([data-theme='dark']) .frame {
    border-color: var(--accent);
  }
  .message {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-5) 40px;
    color: var(--accent);
    justify-items: center;
  }
  strong {
    color: var(--text);
    font-size: var(--text-title);
  }
</style>
