<script lang="ts">
  import { formatPosition } from '../../shared/problem.ts';
  import { verticesOf, type Feature } from '../../shared/site.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import HomesToConfirm from '../homes/HomesToConfirm.svelte';
  import { suggestion } from '../homes/suggestion.svelte.ts';
  import { layout } from '../shell/layout.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Question from './Question.svelte';

  let { onclose }: { onclose: () => void } = $props();

  function pickOnMap() {
    onclose();
    // Once the dialog has handed the focus back, the tool can take it.
    setTimeout(() => editor.use('home'));
  }

  function showOnMap() {
    onclose();
    layout.tab = 'site';
  }

  /** From the same spot the flights come out the same, so the dialog stays open. */
  function accept(home: Feature) {
    editor.put('Accept the suggested home', home);
  }
</script>

{#if suggestion.unconfirmed.length > 0}
  <Question title="Where will you take off?">
    The aircraft lands at each flight’s home by itself, and every height is measured from there. Confirm a
    suggested home if you know the ground there is clear.
    {#snippet answers()}
      <div class="stack homes">
        <HomesToConfirm />
        <Button onclick={showOnMap}>Move them on the map</Button>
      </div>
    {/snippet}
  </Question>
{:else if editor.placedHome}
  {@const home = editor.placedHome}
  <Question title="Where will you take off?">
    The aircraft lands at home by itself, and every height is measured from there. The home at
    {formatPosition(verticesOf(home)[0])} is only a suggestion: keep it if you know the ground there is clear.
    {#snippet answers()}
      <Button onclick={() => accept(home)}>Take off from that spot</Button>
      <Button variant="primary" onclick={pickOnMap}>Set home on the map</Button>
    {/snippet}
  </Question>
{/if}

<style>
  .homes {
    align-items: center;
    width: 340px;
  }
</style>
