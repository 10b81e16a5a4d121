<!-- The logged flights, with how well the aircraft's model predicts each, and what can be learnt from them. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Plus from '@lucide/svelte/icons/plus';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { distinct, usedJ } from '../../shared/logbook.ts';
  import { formatClock, formatCount, formatDuration, formatEnergy } from '../../shared/units.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import { current } from '../parameters/settings.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import { differenceOf, titleOf } from './describe.ts';
  import EntryDetails from './EntryDetails.svelte';
  import { logbook } from './logbook.svelte.ts';

  const flights = $derived(
    distinct(logbook.entries.map(({ flown }) => flown).filter(({ airborne }) => airborne)),
  );
  const airborneS = $derived(flights.reduce((sum, { durationS }) => sum + durationS, 0));
  const energyText = (joules?: number | null) => (joules ? formatEnergy(joules) : '–');
</script>

<div class="pane">
  <div class="list">
    <div class="row">
      <h2 class="grow truncate">
        {formatCount(flights.length, 'flight')} <span class="muted">· {formatDuration(airborneS)}</span>
      </h2>
      <CommandButton id="logs.mark" icon={Check} text="Mark as flown" small />
      <CommandButton id="logs.missed" icon={ScanSearch} text="Find missed ground" small />
      <CommandButton id="logs.calibrate" icon={Gauge} text="Calibrate" small />
      <CommandButton id="logs.add" icon={Plus} small />
      <CommandButton id="logs.csv" icon={Download} small />
    </div>
    <div class="scroll">
      {#if current.aircraft.calibration}
        {#each logbook.notices as { message } (message)}<Notice kind="warning">{message}</Notice>{/each}
      {/if}
      <table aria-label="Logged flights" class="small">
        <thead class="muted">
          <tr>
            <th>Lift-off</th><th>Plan</th><th>Time</th><th>Energy</th>
            <th>{current.aircraft.calibration ? 'Calibrated model' : 'Model'}</th><th>Error</th>
          </tr>
        </thead>
        <tbody>
          {#each logbook.entries as entry (entry.id)}
            {@const joules = usedJ(entry.flown, current.aircraft.batteryWh)}
            {@const error = differenceOf(logbook.predictedJ[entry.id], joules)}
            <tr class:selected={entry === logbook.selected}>
              <th scope="row">
                <span class="row">
                  <input
                    type="checkbox"
                    aria-label="Use {titleOf(entry)}"
                    bind:checked={
                      () => logbook.tickedIds.includes(entry.id), (on) => logbook.tick(entry.id, on)
                    }
                  />
                  <button
                    class="grow truncate"
                    aria-pressed={entry === logbook.selected}
                    onclick={() => logbook.select(entry)}
                  >
                    {titleOf(entry)}
                  </button>
                </span>
              </th>
              <td>{entry.planned ? `Flight ${entry.planned.flight}` : '–'}</td>
              <td>{formatClock(Math.round(entry.flown.durationS))}</td>
              <td>{energyText(joules)}</td>
              <td>{energyText(logbook.predictedJ[entry.id])}</td>
              <td class:notable={error.notable}>{error.text}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </div>
  {#if logbook.selected}<EntryDetails entry={logbook.selected} />{/if}
</div>

<style>
  .pane {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 340px);
    gap: var(--space-4);
    height: min(224px, 36vh - 18px);
  }
  .list {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: var(--space-1);
  }
  .list > .row {
    flex-wrap: wrap;
    gap: var(--space-1);
  }
  h2 span {
    font-weight: 400;
  }
  .scroll {
    overflow: auto;
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  th,
  td {
    height: 26px;
    padding: 0 var(--space-2);
    white-space: nowrap;
  }
  tr > :not(:first-child) {
    text-align: right;
  }
  tbody th {
    width: 36%;
    max-width: 0;
  }
  tbody button {
    line-height: 26px;
    text-align: left;
  }
  .selected {
    background: var(--accent-soft);
  }
  .pane :global(.notable) {
    color: var(--warning);
    font-weight: 600;
  }
</style>
