<script lang="ts">
  import { allExtras, controllerOptions, extraLabels, type Choices } from './choices.svelte.ts';

  let { choices }: { choices: Choices } = $props();
  const name = $props.id();
</script>

<div class="stack">
  <fieldset>
    <legend>Controller</legend>
    {#each controllerOptions as { format, label, hint } (format)}
      {@const checked = format === choices.controller}
      <label class="controller row" class:checked>
        <input
          type="radio"
          {name}
          {checked}
          data-autofocus={checked || undefined}
          onchange={() => (choices.controller = format)}
        />
        <span><strong>{label}</strong> <span class="hint muted small">{hint}</span></span>
      </label>
    {/each}
  </fieldset>
  <fieldset>
    <legend>Also write</legend>
    <div class="extras">
      {#each allExtras as extra (extra)}
        <label class="row">
          <input
            type="checkbox"
            checked={choices.extras.includes(extra)}
            onchange={(event) => choices.setExtra(extra, event.currentTarget.checked)}
          />
          {extraLabels[extra]}
        </label>
      {/each}
      {#if choices.controlPoints !== null}
        <label class="row wide">
          <input type="checkbox" bind:checked={choices.controlPoints} />Control points
        </label>
      {/if}
    </div>
  </fieldset>
</div>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: var(--space-1);
    padding: 0;
    font-weight: 600;
  }
  label {
    padding: 6px 10px;
    border-radius: 8px;
    cursor: pointer;
  }
  label:hover {
    background: var(--hover);
  }
  .controller {
    gap: 10px;
    line-height: 1.35;
  }
  .controller.checked {
    background: var(--accent-soft);
  }
  .hint {
    display: block;
  }
  .wide {
    grid-column: span 2;
  }
  .extras {
    display: grid;
    grid-template-columns: 1fr 1fr;
  }
</style>
