<script lang="ts">
  import { editor } from '../editing/editor.svelte.ts';
  import ControlPin from './ControlPin.svelte';
  import { controlPoints } from './control-points.svelte.ts';
</script>

<!-- A pin would take the click that is meant for a new corner. -->
{#if !editor.sketch}
  {#each controlPoints.all as point (point.name)}<ControlPin {point} />{/each}
{/if}
