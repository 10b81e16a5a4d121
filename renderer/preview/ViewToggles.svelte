<!-- Switches for what the map shows of the photos, and for the 3D view. -->
<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import Camera from '@lucide/svelte/icons/camera';
  import Copy from '@lucide/svelte/icons/copy';
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import { commands, useCommands } from '../commands/commands.svelte.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { progress } from '../resume/progress.svelte.ts';
  import { toast } from '../ui/toasts.svelte.ts';
  import { tooltip } from '../ui/tooltip.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { preview } from './preview.svelte.ts';

  const views = [
    { view: 'photos', label: 'Photos', name: 'Photo points', icon: Camera, shortcut: 'P' },
    { view: 'footprints', label: 'Footprints', name: 'Photo footprints', icon: Copy, shortcut: 'Shift+P' },
    { view: 'heat', label: 'Heat map', name: 'Coverage heat map', icon: Grid3x3, shortcut: 'H' },
  ] as const;

  useCommands(
    views.map(({ view, name, shortcut }) => ({
      id: `view.${view}`,
      menu: 'View',
      group: 3,
      label: name,
      shortcut,
      unavailable: () => (planner.plan ? null : 'Plan the flights first.'),
      run: () => (preview[view] = !preview[view]),
    })),
  );

  const hasFlights = $derived(!!planner.plan?.flights.length);
  useCommands([
    {
      id: 'view.3d',
      menu: 'View',
      group: 3,
      label: '3D view',
      shortcut: 'D',
      unavailable: () => (hasFlights ? null : 'Plan the flights first.'),
      run() {
        if (editor.sketch?.clicks.length) return toast('Finish or cancel the shape first.');
        editor.use(null);
        [progress.picking, preview.ringStep] = [null, null];
        mapView.tilted = !mapView.tilted;
      },
    },
  ]);

  // Whatever is placed by the pointer is placed on the flat map, and each project opens on it.
  $effect(() => {
    if (!hasFlights || editor.sketch || progress.picking !== null || preview.ringStep !== null)
      mapView.tilted = false;
  });
  const projectId = $derived(workspace.project.id);
  $effect(() => void (projectId && (mapView.tilted = false)));
</script>

{#if planner.plan}
  <div class="toggles floating" role="group" aria-label="Show on the map">
    {#each views as { view, label, name, icon: Glyph, shortcut } (view)}
      <button
        class="row"
        aria-pressed={preview[view]}
        onclick={() => (preview[view] = !preview[view])}
        {@attach tooltip(`${name} (${shortcut})`)}
      >
        <Glyph size={16} />{label}
      </button>
    {/each}
    <button
      class="row"
      aria-pressed={mapView.tilted}
      onclick={() => commands.run('view.3d')}
      {@attach tooltip('3D view (D)')}
    >
      <Box size={16} />3D
    </button>
  </div>
{/if}

<style>
  .toggles {
    display: flex;
    gap: 2px;
    padding: var(--space-1);
  }
  button {
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px;
    border-radius: var(--radius);
    font-weight: 550;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
