<script lang="ts">
  import type { Plan } from '../../shared/plan.ts';
  import { leastSunDeg, sunAdvice } from '../../shared/quality/sun.ts';
  import Notice from '../ui/Notice.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';

  let { plan }: { plan: Plan } = $props();

  /** A year that is still being typed comes as 0002, 0020 and 0202. */
  const [min, max] = ['2000-01-01', '2099-12-31'];
  const date = $derived(workspace.document.surveyDate);
  const advice = $derived(date && plan.flights.length > 0 ? sunAdvice(plan, date) : null);

  let section: Section;

  function choose(surveyDate: string) {
    if (surveyDate && !(surveyDate.length === max.length && surveyDate >= min && surveyDate <= max)) return;
    workspace.edit(
      'Choose the date',
      ({ surveyDate: before, ...document }) => (surveyDate ? { ...document, surveyDate } : document),
      { merge: true },
    );
    section.reveal();
  }
</script>

<Section bind:this={section} title="Sun" summary={advice?.summary ?? 'No date chosen'}>
  <TextField
    type="date"
    label="Date of the survey"
    hint={advice ? null : `Gives the hours with the sun over ${leastSunDeg}°, here and in the briefing.`}
    {min}
    {max}
    value={date ?? ''}
    onchange={choose}
  />
  {#if advice}
    <dl>
      {#each advice.facts as [term, value] (term)}
        <div class="row">
          <dt class="grow muted">{term}</dt>
          <dd class="numeric">{value}</dd>
        </div>
      {/each}
    </dl>
    {#each advice.warnings as { message } (message)}<Notice kind="warning">{message}</Notice>{/each}
    <p class="small muted">{advice.clock}</p>
  {/if}
</Section>

<style>
  dl {
    display: grid;
    gap: var(--space-1);
  }
  dl,
  dd {
    margin: 0;
  }
</style>
