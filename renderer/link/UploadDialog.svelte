<script lang="ts">
  import { memberName } from '../../shared/fleet.ts';
  import { autopilotOf } from '../../shared/mission/autopilots.ts';
  import type { Flight } from '../../shared/plan.ts';
  import { inUnits } from '../../shared/problem.ts';
  import { formatDuration } from '../../shared/units.ts';
  import { editor } from '../editing/editor.svelte.ts';
  import HomeQuestion from '../export/HomeQuestion.svelte';
  import { suggestion } from '../homes/suggestion.svelte.ts';
  import { host } from '../host/host.ts';
  import { changeSettings, current } from '../parameters/settings.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { progress as marks } from '../resume/progress.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import Select from '../ui/Select.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import AircraftState from './AircraftState.svelte';
  import CheckTable from './CheckTable.svelte';
  import ConnectForm from './ConnectForm.svelte';
  import { isOfPlanInView, link } from './link.svelte.ts';
  import { UploadRun } from './upload-run.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  const stages = { sending: 'Sending…', reading: 'Reading back…', clearing: 'Clearing the aircraft…' };
  const run = new UploadRun();
  const { aircraft, progress, uploaded } = $derived(link.status);
  const isAboard = $derived(isOfPlanInView(uploaded) && uploaded.flight === run.flight);
  const open = $derived(run.check?.findings.filter(({ state }) => state !== 'ok').length ?? 0);
  const asksForHome = $derived(suggestion.unconfirmed.length > 0 || !!editor.placedHome);
  const locked = $derived(run.busy || !!progress || !aircraft || aircraft.telemetry.armed);

  /** A plan made for another controller may not fit this autopilot. */
  const replan = $derived.by(() => {
    const autopilot = aircraft?.identity.autopilot;
    if (run.refusal?.code !== 'controller-limit') return undefined;
    if (current.settings.formats.some((format) => autopilotOf(format) === autopilot)) return undefined;
    const format = autopilot === 'px4' ? 'qgc-px4' : 'ardupilot';
    function planAgain() {
      // The flights may change, so the pilot sees them before they go.
      onclose();
      changeSettings('Choose the controller', { formats: [format] });
    }
    return { label: 'Plan again for this autopilot', run: planAgain };
  });

  function labelOf(flight: Flight): string {
    const fleet = planner.plan?.settings.fleet;
    const mark = marks.markOf(flight.number);
    const parts = [
      `Flight ${flight.number}`,
      fleet && memberName(fleet, flight.aircraft),
      formatDuration(flight.durationS),
      mark && (mark.brokeOffM === null ? 'flown' : 'broken off'),
    ];
    return parts.filter(Boolean).join(' · ');
  }
</script>

{#snippet actions()}
  {#if progress}
    <p role="status">{stages[progress.stage]}</p>
    <div class="grow"><Progress label="Upload" fraction={progress.fraction} /></div>
    <Button onclick={() => host.call('link.cancelUpload', null).catch(toastError)}>Cancel and clear</Button>
  {:else}
    <p class="grow muted">
      {#if aircraft?.telemetry.armed}Nothing is changed while the aircraft is armed.{/if}
    </p>
    <Button variant={isAboard ? 'primary' : 'plain'} onclick={onclose}>{isAboard ? 'Done' : 'Close'}</Button>
    <Button
      variant={isAboard ? 'plain' : 'primary'}
      aria-disabled={locked || !run.check}
      onclick={() => !locked && run.check && run.upload()}
    >
      Upload flight {run.flight}
    </Button>
  {/if}
{/snippet}

<Dialog
  title="Upload to aircraft"
  width={aircraft ? 760 : 520}
  {onclose}
  footer={aircraft ? actions : undefined}
>
  {#if aircraft}
    <div class="row card">
      <AircraftState {...aircraft} />
      <Button small onclick={() => link.disconnect()}>Disconnect</Button>
    </div>
  {/if}
  {#if run.failure}
    <Notice kind="error">{run.failure}</Notice>
  {:else if uploaded && isAboard}
    <Notice kind={open > 0 ? 'warning' : 'success'}>
      Flight {uploaded.flight} was uploaded and verified at
      {new Date(uploaded.at).toLocaleTimeString([], { timeStyle: 'short' })}.
      {#if open > 0}See to the check below before you fly.{/if}
    </Notice>
  {/if}

  {#if !aircraft}
    <ConnectForm />
  {:else if planner.notExportable}
    <Notice kind={planner.phase === 'idle' ? 'error' : 'info'}>{planner.notExportable}</Notice>
  {:else}
    {#if run.flight && run.flights.length > 1}
      <Select
        label="Flight"
        hideLabel
        value={run.flight}
        options={run.flights.map((flight) => ({ value: flight.number, label: labelOf(flight) }))}
        disabled={run.busy || !!progress}
        onchange={(number) => (run.chosen = number)}
      />
    {/if}
    {#if asksForHome}
      <HomeQuestion {onclose} />
    {:else if run.refusal}
      <Notice kind="error" action={replan ?? { label: 'Try again', run: () => run.checkAgain() }}>
        {run.refusal.message}
      </Notice>
    {:else if run.check}
      {@const { findings, warnings } = run.check}
      {#each new Set(warnings.map((warning) => inUnits(warning, preferences.units).message)) as message (message)}
        <Notice kind="warning">{message}</Notice>
      {/each}
      <div class="row">
        <h3 class="grow">Pre-flight check: {findings.length - open} of {findings.length} as planned</h3>
        <Button small aria-disabled={run.busy} onclick={() => run.checkAgain()}>Check again</Button>
      </div>
      <CheckTable {findings} {locked} onmend={(finding) => run.mend(finding)} />
    {:else}
      <p class="muted" role="status">Reading the aircraft…</p>
    {/if}
  {/if}
</Dialog>
