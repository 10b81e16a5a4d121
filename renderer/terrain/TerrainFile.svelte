<script lang="ts">
  import Mountain from '@lucide/svelte/icons/mountain';
  import Scan from '@lucide/svelte/icons/scan';
  import X from '@lucide/svelte/icons/x';
  import type { FileHandle } from '../../shared/project.ts';
  import { formatCount, formatHeight } from '../../shared/units.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { terrain } from './terrain.svelte.ts';

  let { file }: { file: FileHandle } = $props();

  const contents = $derived(terrain.contents[file.id]);
  const sheets = $derived(contents?.sheets ?? []);
  const detail = $derived.by(() => {
    if (!contents) return 'Reading…';
    if (contents.fault) return contents.needs ? `Choose its ${contents.needs} below` : 'Cannot be read';
    if (terrain.isDownloaded(file)) return 'Saved on this computer';
    const cells = `${formatHeight(Math.min(...sheets.map(({ cellM }) => cellM)), preferences.units)} cells`;
    return sheets.length > 1 ? `${formatCount(sheets.length, 'tile')}, ${cells}` : cells;
  });
</script>

<li class="card row">
  <Mountain size={16} />
  <div class="grow">
    <p class="truncate" title={file.name}>{file.name}</p>
    <p class={['small', contents?.fault ? 'fault' : 'muted']} title={contents?.fault}>{detail}</p>
  </div>
  <IconButton
    small
    icon={Scan}
    label="Zoom to {file.name}"
    disabled={sheets.length === 0}
    onclick={() => mapView.fit(sheets.flatMap(({ outline }) => outline))}
  />
  <IconButton small icon={X} label="Remove {file.name}" onclick={() => terrain.remove(file)} />
</li>

<style>
  li {
    padding: var(--space-1) 6px var(--space-1) 10px;
  }
  .fault {
    color: var(--danger);
  }
</style>
