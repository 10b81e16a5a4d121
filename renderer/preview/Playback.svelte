<!-- Flies the plan on the map by moving the workspace's cursor. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { untrack } from 'svelte';
  import { photosOf, poseAtTime, trackOf } from '../../shared/photos.ts';
  import type { Plan } from '../../shared/plan.ts';
  import { formatClock, formatHeight, formatLength, formatNumber } from '../../shared/units.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { flightColor } from '../ui/palette.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { eachFrame } from './each-frame.ts';
  import { preview } from './preview.svelte.ts';
  import { timelineOf } from './timeline.ts';

  let { plan, playing = $bindable() }: { plan: Plan; playing: boolean } = $props();
  let rate = $state(20);

  const rates = [1, 5, 20, 100].map((value) => ({ value, label: `${value}×` }));
  const timeline = $derived(timelineOf(plan.flights));
  /** Goes back to a lift-off when the plan changes or a flight is picked. */
  let timeS = $derived(
    timeline.startsS[plan.flights.findIndex(({ number }) => number === preview.picked)] ?? 0,
  );
  const now = $derived(timeline.at(timeS));
  const flight = $derived(plan.flights[now.index]);
  const track = $derived(trackOf(flight));
  const photos = $derived(photosOf(flight, plan.captures, plan.settings));
  const pose = $derived(poseAtTime(track, now.flownS));
  const taken = $derived(photos.findLastIndex((photo) => photo.timeS <= now.flownS) + 1);

  $effect(() => {
    workspace.cursor = { flight: flight.number, alongM: pose.alongM, heightM: pose.heightM };
  });
  $effect(() => () => {
    workspace.cursor = null;
    playing = false;
  });

  $effect(() => {
    if (!playing) return;
    untrack(() => timeS >= timeline.totalS && (timeS = 0));
    return eachFrame((elapsedS) => {
      timeS = Math.min(timeline.totalS, timeS + rate * elapsedS);
      playing = timeS < timeline.totalS;
    });
  });
</script>

<div class="playback row">
  <IconButton
    icon={playing ? Pause : Play}
    label={playing ? 'Pause' : 'Play'}
    onclick={() => (playing = !playing)}
  />
  <div class="grow">
    <div class="scrubber">
      <div class="flights">
        {#each plan.flights as { number, durationS } (number)}
          <span style:flex-grow={durationS} style:background={flightColor(number)}></span>
        {/each}
      </div>
      <input
        type="range"
        aria-label="Time in the air"
        aria-valuetext="Flight {flight.number}, {formatClock(now.flownS)}"
        min="0"
        max={Math.ceil(timeline.totalS)}
        value={timeS}
        oninput={(event) => (timeS = event.currentTarget.valueAsNumber)}
      />
    </div>
    <p class="readout row small numeric">
      <strong>Flight {flight.number}</strong>
      <span>{formatClock(now.flownS)} of {formatClock(flight.durationS)}</span>
      <span>{formatLength(pose.alongM, preferences.units)} flown</span>
      <span>{formatHeight(pose.heightM, preferences.units)} above home</span>
      <span>Photo {formatNumber(taken)} of {formatNumber(photos.length)}</span>
    </p>
  </div>
  <div class="rate">
    <Segmented
      label="Playback speed"
      hideLabel
      value={rate}
      options={rates}
      onchange={(chosen) => (rate = chosen)}
    />
  </div>
</div>

<style>
  .playback {
    gap: var(--space-3);
  }
  .scrubber {
    position: relative;
  }
  .flights {
    position: absolute;
    inset: 9px 8px;
    display: flex;
    overflow: hidden;
    border-radius: 3px;
  }
  .flights span {
    flex-basis: 0;
  }
  input {
    position: relative;
    display: block;
    width: 100%;
    height: 24px;
    margin: 0;
    background: none;
    cursor: pointer;
    appearance: none;
  }
  input::-webkit-slider-thumb {
    width: 16px;
    height: 16px;
    border: 2px solid var(--text);
    border-radius: 50%;
    background: var(--surface);
    appearance: none;
  }
  .readout {
    gap: 0;
    padding-left: var(--space-2);
    overflow: hidden;
  }
  .readout > * {
    flex: 1 1 0;
  }
  .readout strong {
    flex-grow: 0.6;
  }
  .rate {
    width: 190px;
  }
</style>
