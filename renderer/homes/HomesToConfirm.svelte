<script lang="ts">
  import { formatPosition } from '../../shared/problem.ts';
  import { titleOf } from '../editing/features.ts';
  import Button from '../ui/Button.svelte';
  import { confirmHome, suggestion } from './suggestion.svelte.ts';
</script>

<ul aria-label="Suggested homes">
  {#each suggestion.unconfirmed as home (home.id)}
    <li class="row">
      <strong class="truncate">{titleOf(home)}</strong>
      <span class="grow truncate small muted numeric">{formatPosition(home.position)}</span>
      <Button small aria-label="Confirm {titleOf(home)}" onclick={() => confirmHome(home)}>Confirm</Button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    width: 100%;
    max-height: 150px;
    padding: 0;
    overflow-y: auto;
    list-style: none;
    text-align: left;
  }
</style>
