<!-- Takes the place of a tool's hint while a break is picked on the map. -->
<script lang="ts">
  import BreakPicker from './BreakPicker.svelte';
  import { progress } from './progress.svelte.ts';

  const flight = $derived(progress.plan?.flights.find(({ number }) => number === progress.picking));
</script>

{#if flight}<BreakPicker {flight} />{/if}
