<!-- Over the map while there is an aircraft to tell of: its state, and the offer to mark what it flew. -->
<script lang="ts">
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import Unplug from '@lucide/svelte/icons/unplug';
  import X from '@lucide/svelte/icons/x';
  import { formatPosition } from '../../shared/problem.ts';
  import { formatLength } from '../../shared/units.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { progress } from '../resume/progress.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import AircraftState from './AircraftState.svelte';
  import { link } from './link.svelte.ts';

  let { onopen }: { onopen: () => void } = $props();

  const { aircraft, progress: uploading } = $derived(link.status);
  const offer = $derived(
    link.offer && progress.markOf(link.offer.flight)?.brokeOffM !== link.offer.brokeOffM ? link.offer : null,
  );

  function accept() {
    if (offer) void progress.mark(offer.flight, offer.brokeOffM);
    link.settleOffer();
  }
</script>

{#if aircraft || link.lost || offer}
  <section class="floating" aria-label="Aircraft link">
    {#if offer}
      <div class="row" role="status">
        <p class="grow">
          Flight {offer.flight}
          {offer.brokeOffM === null
            ? 'was flown to its end.'
            : `was last seen on its route after ${formatLength(offer.brokeOffM, preferences.units)}.`}
        </p>
        <Button small variant="primary" onclick={accept}>
          Mark as {offer.brokeOffM === null ? 'flown' : 'broken off there'}
        </Button>
        <IconButton small icon={X} label="Do not mark" onclick={() => link.settleOffer()} />
      </div>
    {/if}
    {#if aircraft}
      <div class="row">
        <AircraftState {...aircraft} />
        <Button small onclick={onopen}>{uploading ? 'Uploading…' : 'Upload…'}</Button>
        {#if link.lastPose}
          {@const center = link.lastPose.position}
          <IconButton
            small
            icon={LocateFixed}
            label="Show the aircraft"
            onclick={() => mapView.map.panTo(center)}
          />
        {/if}
        <IconButton small icon={Unplug} label="Disconnect" onclick={() => link.disconnect()} />
      </div>
    {:else if link.lost}
      <div class="row" role="alert">
        <p class="grow">
          <strong>The link has closed.</strong>
          {#if link.lastPose}Last seen at {formatPosition(link.lastPose.position)}.{/if}
        </p>
        <Button small onclick={onopen}>Connect…</Button>
        <IconButton small icon={X} label="Dismiss" onclick={() => link.disconnect()} />
      </div>
    {/if}
  </section>
{/if}

<style>
  /* Above the scale bar, and clear of the legends at its left. */
  section {
    position: absolute;
    inset: auto 56px 28px auto;
    z-index: 1;
    max-width: calc(100% - 120px);
  }
  .row {
    padding: 6px 6px 6px var(--space-3);
  }
  .row + .row {
    border-top: 1px solid var(--border);
  }
</style>
