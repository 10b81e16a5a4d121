<!-- What holds for everything in one file: its role, and whether its zones are kept for every project. -->
<script lang="ts">
  import type { ImportedSource } from '../../shared/contract/import.ts';
  import { isZone } from '../../shared/site.ts';
  import Select from '../ui/Select.svelte';
  import { holdsOnlyZones } from './candidates.ts';
  import type { ImportSession } from './session.svelte.ts';

  let { source, session }: { source: ImportedSource; session: ImportSession } = $props();

  const roles = [
    { value: '', label: 'What the file says' },
    { value: 'no-fly', label: 'No-fly zones' },
    { value: 'fence', label: 'A fence' },
  ] as const;
  const issued = $derived(
    source.items
      .flatMap(({ feature }) => (isZone(feature) && feature.zone.issued) || [])
      .sort()
      .at(-1),
  );
  const subject = $derived(session.sources.length > 1 ? source.name : 'the file');
</script>

<div class="row whole">
  <span class="muted truncate" aria-hidden="true">Take all of {subject} as</span>
  <div class="role">
    <Select
      label="Take all of {subject} as"
      hideLabel
      value={session.answers[source.name]?.role ?? ''}
      options={roles}
      onchange={(role) => session.answer(source.name, { role: role || undefined })}
    />
  </div>
  {#if holdsOnlyZones(source)}
    <label class="row">
      <input
        type="checkbox"
        checked={session.isLayer(source)}
        onchange={(event) => session.setLayer(source, event.currentTarget.checked)}
      />
      Keep as an airspace layer, for every project
    </label>
    {#if issued}<span class="muted">Issued {issued}</span>{/if}
  {/if}
</div>

<style>
  .whole {
    gap: var(--space-3);
    padding: 2px 0;
  }
  .role {
    flex: none;
    width: 170px;
  }
  label {
    flex: none;
    cursor: pointer;
  }
</style>
