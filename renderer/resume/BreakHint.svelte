<!-- Takes the place of a tool's hint while a break is picked on the map. -->
<script lang="ts">
  import { planner } from '../planning/planner.svelte.ts';
  import BreakPicker from './BreakPicker.svelte';
  import { progress } from './progress.svelte.ts';

  const flight = $derived(
    planner.isFinal ? planner.plan?.flights.find(({ number }) => number === progress.picking) : undefined,
  );
</script>

{#if flight}<BreakPicker {flight} />{/if}
