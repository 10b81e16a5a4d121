<!-- Only the rows in view exist, so that a thousand regions scroll like ten. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { tick, untrack } from 'svelte';
  import { roleNames, type Feature } from '../../shared/site.ts';
  import { formatArea } from '../../shared/units.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { mapColors } from '../ui/palette.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import { titleOf } from './features.ts';
  import { sizeOf, sizeText } from './measures.ts';
  import { roleIcons } from './role-icons.ts';
  import { switchFeatures, zoomTo } from './selection-actions.ts';

  let { features }: { features: Feature[] } = $props();

  const rowPx = 34;
  const spareRows = 4;
  let scroller: HTMLElement;
  let scrollPx = $state(0);
  let heightPx = $state(0);

  /** What each row stands for. Flown ground comes in many pieces, and is one row. */
  const items = $derived.by(() => {
    const flown = features.filter(({ role }) => role === 'done');
    const others = features.filter(({ role }) => role !== 'done').map((feature) => [feature]);
    return flown.length ? [...others, flown] : others;
  });
  const rowOf = (wanted?: string) => items.findIndex((pieces) => pieces.some(({ id }) => id === wanted));
  const idsOf = (pieces: Feature[]) => pieces.map(({ id }) => id);
  const selected = $derived(new Set(workspace.selection));
  /** The last row chosen: the list's one stop for Tab, and where the arrows start. */
  const current = $derived(Math.max(0, rowOf(workspace.selection.at(-1))));
  const rows = $derived.by(() => {
    const [first, last] = [scrollPx / rowPx - spareRows, (scrollPx + heightPx) / rowPx + spareRows];
    return items.flatMap((pieces, at) =>
      (at >= first && at <= last) || at === current ? { pieces, at } : [],
    );
  });
  const colors = $derived.by(() => {
    const { home, region, noFly, fence, done } = mapColors();
    return { home, region, corridor: region, 'no-fly': noFly, airspace: noFly, fence, done };
  });

  // The list also shrinks when the details open below it.
  $effect(() => {
    if (workspace.selection.length === 0 || heightPx === 0) return;
    const topPx = untrack(() => current) * rowPx;
    scroller.scrollTop = Math.min(topPx, Math.max(scroller.scrollTop, topPx + rowPx - heightPx));
  });

  function sizeOfRow(pieces: Feature[]) {
    if (pieces.length === 1) return sizeText(pieces[0], preferences.units);
    return formatArea(
      pieces.reduce((sum, piece) => sum + sizeOf(piece), 0),
      preferences.units,
    );
  }

  function choose(at: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    if (editor.sketch) editor.use(null);
    if (ctrlKey || metaKey) {
      const own = idsOf(items[at]);
      const others = workspace.selection.filter((id) => !own.includes(id));
      return editor.select(others.length < workspace.selection.length ? others : [...others, ...own]);
    }
    const anchor = shiftKey ? rowOf(workspace.selection[0]) : -1;
    const from = anchor < 0 ? at : anchor;
    const ids = items.slice(Math.min(from, at), Math.max(from, at) + 1).flatMap(idsOf);
    editor.select(from <= at ? ids : ids.reverse());
  }

  async function onkeydown(event: KeyboardEvent) {
    const to = { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: items.length - 1 }[event.key];
    if (to === undefined || !items[to]) return;
    event.preventDefault();
    choose(to, event);
    await tick();
    scroller.querySelector<HTMLElement>('.name[tabindex="0"]')?.focus();
  }
</script>

<div
  class="scroller"
  bind:this={scroller}
  bind:clientHeight={heightPx}
  onscroll={() => (scrollPx = scroller.scrollTop)}
>
  <ul aria-label="Regions, zones and homes" style:height="{items.length * rowPx}px" style:--row="{rowPx}px">
    {#each rows as { pieces, at } (pieces[0].id)}
      {@const [feature] = pieces}
      {@const title = pieces.length > 1 ? roleNames[feature.role] : titleOf(feature)}
      {@const enabled = pieces.some((piece) => piece.enabled)}
      {@const chosen = pieces.some(({ id }) => selected.has(id))}
      {@const Glyph = roleIcons[feature.role]}
      {@const problem = workspace.problems.find(({ featureId }) => pieces.some(({ id }) => id === featureId))}
      {@const tabindex = at === current ? 0 : -1}
      <li
        style:top="{at * rowPx}px"
        class:selected={chosen}
        class:off={!enabled}
        aria-posinset={at + 1}
        aria-setsize={items.length}
      >
        <button
          class="name row grow"
          {tabindex}
          aria-pressed={chosen}
          onclick={(event) => choose(at, event)}
          ondblclick={() => commands.run('edit.rename')}
          {onkeydown}
        >
          <span class="glyph" style:color={enabled ? colors[feature.role] : undefined}>
            <Glyph size={16} />
          </span>
          <span class="truncate">{title}</span>
          <span class="visually-hidden">({roleNames[feature.role]})</span>
          {#if problem}
            <span class="glyph {problem.severity}" role="img" aria-label="Has a problem">
              <CircleAlert size={15} />
            </span>
          {/if}
          <span class="size small muted numeric">{sizeOfRow(pieces)}</span>
        </button>
        <IconButton
          small
          {tabindex}
          icon={ScanSearch}
          label="Zoom to {title}"
          tip="Zoom to"
          onclick={() => zoomTo(pieces)}
        />
        <IconButton
          small
          {tabindex}
          icon={enabled ? Eye : EyeOff}
          label="Switch {enabled ? 'off' : 'on'} {title}"
          tip={enabled ? 'Switch off: leave it out of the plan' : 'Switch on'}
          onclick={() => switchFeatures(pieces, !enabled)}
        />
      </li>
    {/each}
  </ul>
</div>

<style>
  .scroller {
    flex: 1;
    min-height: 102px;
    overflow: hidden auto;
  }
  ul {
    position: relative;
    margin: 0 var(--space-2);
    padding: 0;
  }
  li {
    position: absolute;
    display: flex;
    align-items: center;
    width: 100%;
    height: var(--row);
    padding-right: var(--space-1);
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--surface-sunken);
  }
  li.selected {
    background: var(--accent-soft);
  }
  .name {
    height: 100%;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
    font-weight: 500;
    user-select: none;
  }
  .off .name {
    color: var(--text-muted);
  }
  .off .truncate {
    text-decoration: line-through;
  }
  .glyph {
    display: flex;
  }
  .size {
    margin-left: auto;
    font-weight: 400;
  }
  .error {
    color: var(--danger);
  }
  .warning {
    color: var(--warning);
  }
</style>
