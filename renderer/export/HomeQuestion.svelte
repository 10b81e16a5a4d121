<script lang="ts">
  import { formatPosition } from '../../shared/problem.ts';
  import type { FeatureOf } from '../../shared/site.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import { newFeature } from '../editing/features.ts';
  import Button from '../ui/Button.svelte';
  import Question from './Question.svelte';

  let { home, onclose }: { home: FeatureOf<'home'>; onclose: () => void } = $props();

  function pickOnMap() {
    onclose();
    // Once the dialog has handed the focus back, the tool can take it.
    setTimeout(() => editor.use('home'));
  }

  /** From the same spot the flights come out the same, so the dialog stays open. */
  function accept() {
    editor.put('Accept the suggested home', newFeature('home', [home.position], 0, editor.features));
  }
</script>

<Question title="Where will you take off?">
  The aircraft lands at home by itself, and every height is measured from there. The home at
  {formatPosition(home.position)} is only a suggestion: keep it if you know the ground there is clear.
  {#snippet answers()}
    <Button onclick={accept}>Take off from that spot</Button>
    <Button variant="primary" onclick={pickOnMap}>Set home on the map</Button>
  {/snippet}
</Question>
