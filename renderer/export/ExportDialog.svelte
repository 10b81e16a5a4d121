<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { controllers, isController, type ControllerFormat } from '../../shared/controllers.ts';
  import { autopilotOf } from '../../shared/mission/autopilots.ts';
  import { loadingSteps } from '../../shared/mission/loading-steps.ts';
  import { planIdOf } from '../../shared/plan-id.ts';
  import { inUnits } from '../../shared/problem.ts';
  import { formatCount } from '../../shared/units.ts';
  import { verdictOf } from '../../shared/verdict.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import { suggestion } from '../homes/suggestion.svelte.ts';
  import { changeSettings, current } from '../parameters/settings.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { formatFlights } from '../revision/describe.ts';
  import { withdrawnFlights } from '../revision/withdrawn.ts';
  import { layout } from '../shell/layout.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { ExportRun } from './export-run.svelte.ts';
  import FileList from './FileList.svelte';
  import HomeQuestion from './HomeQuestion.svelte';
  import OverwriteDialog from './OverwriteDialog.svelte';
  import Question from './Question.svelte';
  import TargetPicker from './TargetPicker.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const run = new ExportRun();
  const { choices } = run;
  const tones = { kept: 'success', broken: 'error', unknown: 'warning' } as const;
  const plannedFor = $derived(
    current.settings.formats.filter(isController).map((format) => controllers[format].title),
  );
  /** An unknown elevation changes nothing that is flown, so it is a note and no warning. */
  const aboutElevation = ({ code }: { code: string }) => code === 'home-elevation-unknown';
  const inTheSteps = ({ code }: { code: string }) => code === 'set-by-hand';

  /** New flights must be seen on the map before they are exported. */
  function planFor(format: ControllerFormat) {
    onclose();
    changeSettings('Choose the controller', { formats: [format] });
    layout.tab = 'flights';
  }

  function upload() {
    onclose();
    void commands.run('file.upload');
  }
</script>

<Dialog title="Export flights" width={960} {onclose}>
  <div class="columns">
    <TargetPicker {choices} />
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <section class="stack" aria-label="What will be written" tabindex="0">
      {#if planner.plan && (run.preview || run.refusal)}
        {@const { state, title, lines } = verdictOf(planner.plan)}
        {#if run.preview || state !== 'kept'}<Notice kind={tones[state]}>
            <strong>{title}</strong> · Plan {planIdOf(planner.plan)}
            {#each lines.filter((line) => line.state === 'waived') as line (line.code)}
              <p class="small">{inUnits(line, preferences.units).message}.</p>
            {/each}
          </Notice>{/if}
      {/if}
      {#if choices.unplanned}
        {@const format = choices.unplanned}
        <Question title="These flights are not for {controllers[format].title}">
          They were planned for {plannedFor.join(' and ') || 'no controller'}. Each controller has its own
          limits, so the flights may change. Look them over on the map, and then export.
          {#snippet answers()}
            <Button variant="primary" onclick={() => planFor(format)}>
              Plan again for {controllers[format].title}
            </Button>
          {/snippet}
        </Question>
      {:else if choices.suggestedHome || (choices.controller && suggestion.unconfirmed.length > 0)}
        <HomeQuestion {onclose} />
      {:else if run.preview}
        {@const { files, warnings, plan } = run.preview}
        {@const withdrawn = withdrawnFlights(plan)}
        {#if withdrawn.length > 0}
          <Notice kind="warning">
            <strong>Do not fly {formatFlights(withdrawn)} any more.</strong> Delete {withdrawn.length > 1
              ? 'them'
              : 'it'} from the controller.
          </Notice>
        {/if}
        {#each new Set([...warnings, ...plan.warnings]
            .filter((w) => !aboutElevation(w) && !inTheSteps(w))
            .map((w) => inUnits(w, preferences.units).message)) as message (message)}
          <Notice kind="warning">{message}</Notice>
        {/each}
        <div>
          <h3>{formatCount(files.length, 'file')} for {formatCount(plan.flights.length, 'flight')}</h3>
          <FileList {files} {plan} controller={choices.controller} />
          {#if warnings.some(aboutElevation)}
            <p class="note muted small">
              With no home elevation set, KML draws the flights on the ground. No flown height needs it.
            </p>
          {/if}
        </div>
        {#if choices.controller}
          <div>
            <h3>Loading into {controllers[choices.controller].title}</h3>
            <ol>
              {#each loadingSteps(choices.controller, plan, preferences.units) as step (step)}<li>
                  {step}
                </li>{/each}
            </ol>
          </div>
        {:else}
          <Notice>Choose a controller to get files that the aircraft flies.</Notice>
        {/if}
      {:else if run.refusal}
        <Notice kind="error">{run.refusal}</Notice>
      {:else if planner.notExportable && planner.phase === 'idle'}
        <Notice kind="error">{planner.notExportable}</Notice>
      {:else if planner.notExportable}
        <div class="waiting stack" role="status">
          <p class="muted">Planning…</p>
          <Progress label="Planning" fraction={planner.progress?.fraction ?? 0} />
        </div>
      {/if}
    </section>
  </div>

  {#snippet footer()}
    <Button onclick={() => commands.run('file.print')}>Print the briefing</Button>
    {#if run.preview && choices.controller && autopilotOf(choices.controller)}
      <Button onclick={upload}>Upload to aircraft…</Button>
    {/if}
    <p class="written row grow" role="status">
      {#if run.writtenTo}
        <CircleCheck size={16} /><span class="truncate">Written to “{run.writtenTo.name}”</span>
      {/if}
    </p>
    <Button variant={run.writtenTo ? 'primary' : 'plain'} onclick={onclose}>
      {run.writtenTo ? 'Done' : 'Close'}
    </Button>
    <Button
      variant={run.preview && !run.writtenTo ? 'primary' : 'plain'}
      aria-disabled={!run.preview || run.writing}
      onclick={() => run.preview && run.write()}
    >
      {run.preview ? `Export ${formatCount(run.preview.files.length, 'file')}` : 'Export'}
    </Button>
  {/snippet}
</Dialog>

{#if run.question}
  <OverwriteDialog
    {...run.question}
    folder={run.question.folder.name}
    onagree={() => run.write()}
    onclose={() => (run.question = null)}
  />
{/if}

<style>
  /* A fixed height, so that the list of controllers stays under the pointer as the choice changes. */
  .columns {
    display: grid;
    flex: none;
    grid-template: minmax(0, 1fr) / 224px minmax(0, 1fr);
    gap: 20px;
    height: clamp(450px, 100vh - 200px, 560px);
  }
  section {
    margin: 0 -20px -20px 0;
    padding: 0 20px 20px;
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  h3 {
    margin-bottom: 6px;
  }
  .note {
    margin-top: 6px;
  }
  ol {
    display: grid;
    gap: var(--space-1);
    padding-left: 26px;
    overflow-wrap: anywhere;
  }
  li::marker {
    color: var(--text-muted);
    font-weight: 600;
  }
  .waiting {
    width: 320px;
    margin: auto;
    text-align: center;
  }
  .written {
    color: var(--success);
    font-weight: 550;
  }
</style>
