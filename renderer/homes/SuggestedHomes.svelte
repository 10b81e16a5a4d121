<!-- In the Site panel: the search for homes, and then those that are still to be confirmed. -->
<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Progress from '../ui/Progress.svelte';
  import HomesToConfirm from './HomesToConfirm.svelte';
  import { suggestion } from './suggestion.svelte.ts';
</script>

{#if suggestion.fraction !== null}
  <div class="homes" role="status">
    <div class="row">
      <span class="grow">Looking for homes…</span>
      <Button small onclick={() => suggestion.cancel()}>Cancel</Button>
    </div>
    <Progress label="Looking for homes" fraction={suggestion.fraction} />
  </div>
{:else if suggestion.unconfirmed.length > 0}
  <div class="homes">
    <p>
      Confirm each suggested home where you know the ground is clear, or drag it to where you will take off.
    </p>
    <HomesToConfirm />
  </div>
{/if}

<style>
  .homes {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    margin: 0 var(--space-3) var(--space-2);
    padding: var(--space-2) 10px;
    border-radius: 8px;
    background: var(--accent-soft);
  }
</style>
