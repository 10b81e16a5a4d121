<!-- What the pilot must decide before there is anything to export. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, children, answers }: { title: string; children: Snippet; answers: Snippet } = $props();
</script>

<div class="question stack" role="status">
  <h3>{title}</h3>
  <p class="muted">{@render children()}</p>
  <div class="row">{@render answers()}</div>
</div>

<style>
  .question {
    align-items: center;
    max-width: 420px;
    margin: auto;
    text-align: center;
  }
  h3 {
    font-size: 16px;
  }
</style>
