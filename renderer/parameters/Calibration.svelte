<!-- One real flight, which takes the place of the maker's rating once its time, battery and speed are given. -->
<script lang="ts">
  import { aircraftSchema, type Aircraft } from '../../shared/equipment/aircraft.ts';
  import { calmSpeed, shootingOf, speedRule } from '../../shared/speed.ts';
  import { formatNumber } from '../../shared/units.ts';
  import Button from '../ui/Button.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { limitsOf } from './limits.ts';
  import QuantityField from './QuantityField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';

  type Flown = Partial<NonNullable<Aircraft['calibration']>>;
  const { shape } = aircraftSchema.shape.calibration.unwrap();

  const { calibration, ...rated } = $derived(current.aircraft);
  let flown: Flown = $derived(calibration ?? {});
  const { resolved } = $derived(current);
  /** A speed that the planner chose is no guess at one that was flown, and too high a guess flatters the battery. */
  const usualMps = $derived(
    speedRule(resolved) === 'stated' ? calmSpeed(resolved, shootingOf(resolved)).speedMps : undefined,
  );
  const speedMps = $derived(flown.speedMps ?? usualMps);

  function change(patch: Flown) {
    flown = { ...flown, speedMps, ...patch };
    const { minutes, batteryUsed } = flown;
    if (minutes === undefined || batteryUsed === undefined || speedMps === undefined) return;
    changeSettings('Calibrate the aircraft', {
      aircraft: { ...rated, calibration: { minutes, batteryUsed, speedMps } },
    });
  }
</script>

<section class="card stack" aria-label="Calibration">
  <h3>Calibrate from a real flight</h3>
  <div class="three">
    <NumberField
      label="Time flown"
      unit="min"
      digits={1}
      {...limitsOf(shape.minutes)}
      value={flown.minutes}
      onchange={(minutes) => change({ minutes })}
    />
    <NumberField
      label="Battery used"
      unit="%"
      digits={0}
      min={5}
      max={100}
      value={flown.batteryUsed && 100 * flown.batteryUsed}
      onchange={(percent) => change({ batteryUsed: percent / 100 })}
    />
    <QuantityField
      label="Speed flown"
      quantity="speed"
      {...limitsOf(shape.speedMps)}
      value={speedMps}
      onchange={(speedMps) => change({ speedMps })}
    />
  </div>
  <div class="result row">
    {#if calibration}
      {@const fullMin = calibration.minutes / calibration.batteryUsed}
      <p class="grow" role="status">
        A full battery lasts <strong>{formatNumber(fullMin, 1)} min</strong>, or {formatNumber(
          fullMin * (1 - rated.reserve),
          1,
        )} min to the reserve.
      </p>
      <Button small onclick={() => changeSettings('Clear the calibration', { aircraft: rated })}>
        Clear
      </Button>
    {:else}
      <p class="muted">
        Give all three for one of your survey flights. It tells more than the maker's rating.
      </p>
    {/if}
  </div>
</section>

<style>
  section {
    gap: var(--space-2);
  }
  .three {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3);
  }
  .result {
    min-height: 28px;
  }
</style>
