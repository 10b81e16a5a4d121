<!-- The airspace on the map. -->
<script lang="ts">
  import { airspace } from './airspace.svelte.ts';
  import ZoneLayers from './ZoneLayers.svelte';
</script>

{#if airspace.zones.length > 0 || airspace.layers?.length}<ZoneLayers />{/if}
