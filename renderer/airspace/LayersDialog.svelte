<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { isZone } from '../../shared/site.ts';
  import { formatCount } from '../../shared/units.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { airspace } from './airspace.svelte.ts';
  import { layerDate } from './layer-date.ts';

  let { onclose }: { onclose: () => void } = $props();

  function add() {
    onclose();
    commands.run('file.import');
  }

  function drop(name: string) {
    const zones = workspace.document.site.features.filter(
      (feature) => isZone(feature) && feature.zone.layer === name,
    );
    airspace.delete(zones.map(({ id }) => id));
  }
</script>

{#snippet entry(name: string, about: string, remove: () => void)}
  <li class="row">
    <div class="grow">
      <p class="truncate"><strong>{name}</strong></p>
      <p class="small muted">{about}</p>
    </div>
    <Button small aria-label="Remove {name}" onclick={remove}>Remove</Button>
  </li>
{/snippet}

<Dialog title="Airspace layers" width={520} {onclose}>
  <p class="muted">
    Import a national file of zones once (ED-269, ED-318, OpenAir or an FAA facility map), and every project
    takes what is near it. A newer file of the same name replaces the older.
  </p>
  <ul class="stack" aria-label="Layers">
    {#each airspace.layers ?? [] as layer (layer.name)}
      {@render entry(layer.name, `${formatCount(layer.zones, 'zone')} · ${layerDate(layer)}`, () =>
        airspace.remove(layer.name).catch(toastError),
      )}
    {/each}
    {#each airspace.foreign as name (name)}
      {@render entry(name, 'Only the zones that came with this project', () => drop(name))}
    {/each}
  </ul>
  {#snippet footer()}
    <Button icon={FilePlus} onclick={add}>Add a file…</Button>
    <Button variant="primary" onclick={onclose}>Done</Button>
  {/snippet}
</Dialog>

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  ul:not(:has(li)) {
    display: none;
  }
</style>
