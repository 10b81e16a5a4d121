<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { roleNames, type Role } from '../../shared/site.ts';
  import { formatArea, formatCount } from '../../shared/units.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import CandidateList from './CandidateList.svelte';
  import PreviewMap from './PreviewMap.svelte';
  import type { ImportSession } from './session.svelte.ts';
  import SourceNotes from './SourceNotes.svelte';
  import WholeFile from './WholeFile.svelte';

  interface Props {
    session: ImportSession;
    onaddfiles: () => void;
    onclose: () => void;
  }
  let { session, onaddfiles, onclose }: Props = $props();
  let list = $state<CandidateList>();
  let map = $state<PreviewMap>();
  /** The candidate under the pointer, in the list or on the map. */
  let hovered = $state<string | null>(null);
  let finishing = $state(false);

  const hasPreview = $derived(session.candidates.length > 0);
  const unread = $derived(
    session.sources.filter(({ refusal }) => refusal && refusal.code !== 'nothing-to-import'),
  );
  const subject = $derived(
    session.sources.length === 1 || session.files.length === 1
      ? (session.sources[0] ?? session.files[0]).name.split('/')[0]
      : formatCount(session.files.length, 'file'),
  );
  const summary = $derived.by(() => {
    const parts = Object.entries(roleNames).flatMap(([role, name]) => {
      const picked = session.picked.filter((candidate) => session.roleOf(candidate) === (role as Role));
      const area = picked.reduce((sum, { areaM2 }) => sum + areaM2, 0);
      const size = role === 'region' && area > 0 ? ` (${formatArea(area, preferences.units)})` : '';
      return picked.length > 0 ? [formatCount(picked.length, name.toLowerCase()) + size] : [];
    });
    if (session.layers.length > 0) parts.push(formatCount(session.layers.length, 'airspace layer'));
    return parts.join(', ') || (hasPreview ? 'Pick in the list or on the map; Shift-drag picks many' : '');
  });

  async function finish() {
    finishing = true;
    await session.finish().then(onclose, toastError);
    finishing = false;
  }
</script>

<Dialog title="Import {subject}" width={hasPreview ? 1080 : 600} {onclose}>
  <div class="notes stack" class:short={hasPreview}>
    {#if session.failure}<Notice kind="error">{session.failure}</Notice>{/if}
    {#if session.reading && session.sources.length === 0}<p class="muted" role="status">Reading…</p>{/if}
    {#each session.sources as source, i (`${i}/${source.name}`)}
      <SourceNotes {source} {session} onshow={(at) => map?.goTo(at)} />
      {#if source.items.length > 0 || session.answers[source.name]?.role}<WholeFile {source} {session} />{/if}
    {/each}
  </div>
  {#if hasPreview}
    <div class="preview" aria-busy={session.reading}>
      <PreviewMap bind:this={map} bind:hovered {session} onpick={(candidate) => list?.reveal(candidate)} />
      <CandidateList bind:this={list} bind:hovered {session} onshow={(candidate) => map?.fit([candidate])} />
    </div>
  {/if}

  {#snippet footer()}
    <Button variant="quiet" icon={FilePlus} onclick={onaddfiles}>Add files…</Button>
    {#if hasPreview}
      <Button
        variant="quiet"
        aria-expanded={session.misplaced}
        onclick={() => (session.misplaced = !session.misplaced)}
      >
        Wrong place?
      </Button>
    {/if}
    <span class="grow truncate muted summary" role="status">{summary}</span>
    {#if hasPreview && (session.picked.length > 0 || session.layers.length === 0) && workspace.document.site.features.length > 0}
      <Segmented
        label="Import into"
        hideLabel
        value={session.destination}
        options={[
          { value: 'this', label: 'This project' },
          { value: 'new', label: 'New project' },
        ]}
        onchange={(value) => (session.destination = value)}
      />
    {/if}
    <Button onclick={onclose}>Cancel</Button>
    <Button
      variant="primary"
      disabled={session.reading || finishing || session.picked.length + session.layers.length === 0}
      onclick={finish}
    >
      {hasPreview && unread.length > 0 ? `Import without ${formatCount(unread.length, 'file')}` : 'Import'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .notes {
    flex: none;
    gap: var(--space-2);
  }
  .notes:not(:has(*)) {
    display: none;
  }
  .short {
    max-height: 30vh;
    overflow: auto;
  }
  .preview {
    display: grid;
    flex: 0 1 480px;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 440px);
    gap: var(--space-4);
    min-height: 240px;
  }
  .summary {
    padding-right: var(--space-2);
    text-align: right;
  }
</style>
