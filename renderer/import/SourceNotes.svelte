<!-- What one file needs said or asked, each with the means to answer beside it. -->
<script lang="ts">
  import {
    answeredBy,
    importOptionsSchema,
    type ImportedSource,
    type ImportOptions,
  } from '../../shared/contract/import.ts';
  import type { Problem } from '../../shared/problem.ts';
  import type { LonLat } from '../../shared/site.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Answer from './Answer.svelte';
  import type { ImportSession } from './session.svelte.ts';

  interface Props {
    source: ImportedSource;
    session: ImportSession;
    onshow: (at: LonLat) => void;
  }
  let { source, session, onshow }: Props = $props();

  /** A register can have thousands of outlines with the same fault. */
  const mostListed = 200;
  const given = $derived(session.answers[source.name] ?? {});
  const problems = $derived(source.refusal ? [source.refusal] : source.warnings);
  const groups = $derived(
    [...new Set(problems.map(({ code }) => code))].map((code) =>
      problems.filter((other) => other.code === code),
    ),
  );
  /** Answers whose question has gone stay in sight, so that they can be changed. */
  const settled = $derived(
    importOptionsSchema.keyof().options.filter((option) => {
      const offered =
        session.misplaced && source.items.length > 0 && (option === 'axisOrder' || option === 'crs');
      return (
        option !== 'role' &&
        (offered || given[option]) &&
        !problems.some((problem) => optionFor(problem) === option)
      );
    }),
  );

  function optionFor({ code }: Problem) {
    return code === 'repaired' ? 'repair' : answeredBy[code];
  }

  function kindOf({ code }: Problem) {
    if (/^(skipped|home-by-name|waypoints-joined|zone-dropped)$/.test(code)) return 'info';
    if (code === 'nothing-to-import' && session.candidates.length > 0) return 'info';
    if (code === 'repaired') return 'success';
    return source.refusal && !answeredBy[code] ? 'error' : 'warning';
  }

  const sentence = (message: string) => message[0].toUpperCase() + message.slice(1);
  const answer = (options: ImportOptions) => session.answer(source.name, options);
</script>

{#each groups as [first, ...more] (first.code)}
  {@const option = optionFor(first)}
  {@const at = first.at}
  <Notice kind={kindOf(first)}>
    <div class="note" class:wide={session.candidates.length > 0}>
      <div class="grow">
        {#if session.sources.length > 1}<strong>{source.name}:</strong> {first.message}{:else}{sentence(
            first.message,
          )}{/if}
        {#snippet others()}
          {#each more.slice(0, mostListed) as problem, i (i)}<p>{sentence(problem.message)}</p>{/each}
        {/snippet}
        {#if more.length > 2}
          <details><summary>{more.length} more like this</summary>{@render others()}</details>
        {:else}
          {@render others()}
        {/if}
      </div>
      {#if at || option}
        <div class="row controls">
          {#if at}<Button small onclick={() => onshow(at)}>Show</Button>{/if}
          {#if option}<Answer {option} {given} {answer} />{/if}
        </div>
      {/if}
    </div>
  </Notice>
{/each}
{#if settled.length > 0}
  <div class="row settled">
    <span class="muted truncate">{session.sources.length > 1 ? source.name : 'Read with'}</span>
    {#each settled as option (option)}<Answer
        {option}
        given={{ axisOrder: source.axisOrder, ...given }}
        {answer}
      />{/each}
  </div>
{/if}

<style>
  .note {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }
  .wide {
    flex-direction: row;
    align-items: flex-start;
    gap: var(--space-4);
  }
  .wide .controls {
    flex: none;
    margin: -3px 0;
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
  .settled {
    flex-wrap: wrap;
    gap: var(--space-3);
    padding: 2px 0;
  }
</style>
