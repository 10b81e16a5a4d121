<!-- What limits a speed, and the way back to having it chosen. -->
<script lang="ts">
  import { askedMps, shootingOf } from '../../shared/speed.ts';
  import Button from '../ui/Button.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { changeSettings, current } from './settings.svelte.ts';
  import { speedNote } from './speed-note.ts';

  let { key }: { key: 'speedMps' | 'transitSpeedMps' } = $props();

  const { resolved } = $derived(current);
  const cameraOn = $derived(key === 'speedMps');
  const name = $derived(cameraOn ? 'speed' : 'transit speed');
</script>

<div class="row">
  <p class="grow small muted">
    {speedNote(resolved, cameraOn ? shootingOf(resolved) : null, preferences.units)}
  </p>
  {#if askedMps(resolved, cameraOn) !== 'auto'}
    <Button small onclick={() => changeSettings(`Find the best ${name}`, { [key]: 'auto' })}>
      Auto {name}
    </Button>
  {/if}
</div>

<style>
  div {
    margin-block: calc(-1 * var(--space-1));
  }
</style>
