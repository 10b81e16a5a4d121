<!-- Only the rows in view exist, so that a thousand regions scroll like ten. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { tick, untrack } from 'svelte';
  import { roleNames, type Feature } from '../../shared/site.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { mapColors } from '../ui/palette.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import { titleOf } from './features.ts';
  import { sizeText } from './measures.ts';
  import { roleIcons } from './role-icons.ts';
  import { switchFeatures, zoomTo } from './selection-actions.ts';

  let { features }: { features: Feature[] } = $props();

  const rowPx = 34;
  const spareRows = 4;
  let scroller: HTMLElement;
  let scrollPx = $state(0);
  let heightPx = $state(0);

  const selected = $derived(new Set(workspace.selection));
  /** The last row chosen: the list's one stop for Tab, and where the arrows start. */
  const current = $derived(
    Math.max(
      0,
      features.findIndex(({ id }) => id === workspace.selection.at(-1)),
    ),
  );
  const rows = $derived.by(() => {
    const [first, last] = [scrollPx / rowPx - spareRows, (scrollPx + heightPx) / rowPx + spareRows];
    return features.flatMap((feature, at) =>
      (at >= first && at <= last) || at === current ? { feature, at } : [],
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

  function choose(at: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    if (editor.sketch) editor.use(null);
    if (ctrlKey || metaKey) return editor.toggle(features[at].id);
    const anchor = shiftKey ? features.findIndex(({ id }) => id === workspace.selection[0]) : -1;
    const from = anchor < 0 ? at : anchor;
    const ids = features.slice(Math.min(from, at), Math.max(from, at) + 1).map(({ id }) => id);
    editor.select(from <= at ? ids : ids.reverse());
  }

  async function onkeydown(event: KeyboardEvent) {
    const to = { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: features.length - 1 }[event.key];
    if (to === undefined || !features[to]) return;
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
  <ul
    aria-label="Regions, zones and homes"
    style:height="{features.length * rowPx}px"
    style:--row="{rowPx}px"
  >
    {#each rows as { feature, at } (feature.id)}
      {@const title = titleOf(feature)}
      {@const Glyph = roleIcons[feature.role]}
      {@const problem = workspace.problems.find(({ featureId }) => featureId === feature.id)}
      {@const tabindex = at === current ? 0 : -1}
      <li
        style:top="{at * rowPx}px"
        class:selected={selected.has(feature.id)}
        class:off={!feature.enabled}
        aria-posinset={at + 1}
        aria-setsize={features.length}
      >
        <button
          class="name row grow"
          {tabindex}
          aria-pressed={selected.has(feature.id)}
          onclick={(event) => choose(at, event)}
          ondblclick={() => commands.run('edit.rename')}
          {onkeydown}
        >
          <span class="glyph" style:color={feature.enabled ? colors[feature.role] : undefined}>
            <Glyph size={16} />
          </span>
          <span class="truncate">{title}</span>
          <span class="visually-hidden">({roleNames[feature.role]})</span>
          {#if problem}
            <span class="glyph {problem.severity}" role="img" aria-label="Has a problem">
              <CircleAlert size={15} />
            </span>
          {/if}
          <span class="size small muted numeric">{sizeText(feature, preferences.units)}</span>
        </button>
        <IconButton
          small
          {tabindex}
          icon={ScanSearch}
          label="Zoom to {title}"
          tip="Zoom to"
          onclick={() => zoomTo([feature])}
        />
        <IconButton
          small
          {tabindex}
          icon={feature.enabled ? Eye : EyeOff}
          label="Switch {feature.enabled ? 'off' : 'on'} {title}"
          tip={feature.enabled ? 'Switch off: leave it out of the plan' : 'Switch on'}
          onclick={() => switchFeatures([feature], !feature.enabled)}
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
