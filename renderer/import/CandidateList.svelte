<!-- Only the rows in sight exist, so that a register of many thousand parcels scrolls like a short list. -->
<script lang="ts">
  import Scan from '@lucide/svelte/icons/scan';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { roleNames } from '../../shared/site.ts';
  import { formatArea, formatLength, formatNumber } from '../../shared/units.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import TextField from '../ui/TextField.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { areaRoles, type Candidate } from './candidates.ts';
  import type { ImportSession } from './session.svelte.ts';

  interface Props {
    session: ImportSession;
    hovered: string | null;
    onshow: (candidate: Candidate) => void;
  }
  let { session, hovered = $bindable(), onshow }: Props = $props();

  const rowPx = 46;
  /** Beyond those in sight, so that Tab always finds a next row. */
  const spareRows = 4;
  const roleOptions = areaRoles.map((value) => ({ value, label: roleNames[value] }));

  let scroller: HTMLElement;
  let scrollTopPx = $state(0);
  let heightPx = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrollTopPx / rowPx) - spareRows));
  const rows = $derived(session.shown.slice(first, first + Math.ceil(heightPx / rowPx) + 2 * spareRows));

  const pickedShown = $derived(session.shown.filter((candidate) => session.isPicked(candidate)));
  const retypable = $derived(pickedShown.filter((candidate) => session.canRetype(candidate)));
  const commonRole = $derived(
    areaRoles.find(
      (role) => retypable.length > 0 && retypable.every((one) => session.roleOf(one) === role),
    ) ?? '',
  );

  export function reveal(candidate: Candidate) {
    if (!session.shown.includes(candidate)) return;
    const topPx = session.shown.indexOf(candidate) * rowPx;
    if (topPx < scrollTopPx || topPx + rowPx > scrollTopPx + heightPx)
      scroller.scrollTop = topPx - heightPx / 2;
  }

  function sizeOf({ feature, areaM2 }: Candidate) {
    if (feature.role === 'corridor') return `${formatLength(feature.widthM, preferences.units)} wide`;
    return areaM2 > 0 ? formatArea(areaM2, preferences.units) : '';
  }
</script>

<div class="panel">
  {#if session.candidates.length > 8}
    <TextField
      label="Search"
      hideLabel
      type="search"
      placeholder="Search names and attributes"
      bind:value={session.query}
    />
  {/if}
  <div class="table">
    <div class="head row">
      <label class="row grow">
        <input
          type="checkbox"
          aria-label="Pick all that are listed"
          checked={pickedShown.length > 0 && pickedShown.length === session.shown.length}
          indeterminate={pickedShown.length > 0 && pickedShown.length < session.shown.length}
          onchange={(event) => session.choose(session.shown, { picked: event.currentTarget.checked })}
        />
        <span class="truncate">
          <strong>{formatNumber(pickedShown.length)} of {formatNumber(session.shown.length)} picked</strong>
          {#if session.picked.length > pickedShown.length}
            <span class="muted">
              and {formatNumber(session.picked.length - pickedShown.length)} not listed
            </span>
          {/if}
        </span>
      </label>
      {#if session.candidates.length > 1}
        <div class="role">
          <Select
            label="Take those picked as"
            hideLabel
            disabled={retypable.length === 0}
            value={commonRole}
            options={[{ value: '', label: 'Take as…', disabled: true } as const, ...roleOptions]}
            onchange={(role) => role && session.choose(retypable, { role })}
          />
        </div>
      {/if}
    </div>
    <div
      class="scroller"
      bind:this={scroller}
      bind:clientHeight={heightPx}
      onscroll={() => (scrollTopPx = scroller.scrollTop)}
    >
      <ul
        aria-label="Shapes in the files"
        style:height="{session.shown.length * rowPx}px"
        style:padding-top="{first * rowPx}px"
      >
        {#each rows as candidate, i (candidate.key)}
          {@const { name, role } = candidate.feature}
          <li
            class="row"
            class:hovered={hovered === candidate.key}
            style:height="{rowPx}px"
            aria-setsize={session.shown.length}
            aria-posinset={first + i + 1}
            onpointerenter={() => (hovered = candidate.key)}
            onpointerleave={() => (hovered = null)}
            onfocusin={() => (hovered = candidate.key)}
          >
            <label class="row grow">
              <input
                type="checkbox"
                aria-label={name}
                disabled={session.isLayer(candidate.source)}
                checked={session.isPicked(candidate)}
                onchange={(event) => session.choose([candidate], { picked: event.currentTarget.checked })}
              />
              <span class="grow text" title={candidate.details}>
                <span class="row name">
                  <bdi class="truncate">{name}</bdi>
                  {#if candidate.warning}
                    <span class="warning" role="img" aria-label={candidate.warning} title={candidate.warning}>
                      <TriangleAlert size={14} />
                    </span>
                  {/if}
                </span>
                <span class="truncate small muted">
                  {[sizeOf(candidate), candidate.details].filter(Boolean).join(' · ')}
                </span>
              </span>
            </label>
            <IconButton
              icon={Scan}
              label="Show {name} on the map"
              tip="Show on the map"
              onclick={() => onshow(candidate)}
            />
            <div class="role">
              {#if session.canRetype(candidate)}
                <Select
                  label="Take {name} as"
                  hideLabel
                  value={areaRoles.find((role) => role === session.roleOf(candidate)) ?? 'region'}
                  options={roleOptions}
                  onchange={(role) => session.choose([candidate], { role, picked: true })}
                />
              {:else}
                <span class="fixed muted">{roleNames[role]}</span>
              {/if}
            </div>
          </li>
        {/each}
      </ul>
      {#if session.shown.length === 0}<p class="none muted">Nothing matches.</p>{/if}
    </div>
  </div>
</div>

<style>
  .panel,
  .table {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .panel {
    gap: var(--space-2);
  }
  .table {
    flex: 1;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
  }
  .head,
  .scroller {
    scrollbar-gutter: stable;
  }
  .head {
    flex: none;
    height: 46px;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .head,
  li {
    gap: var(--space-1);
    padding: 0 var(--space-2) 0 var(--space-3);
  }
  .scroller {
    position: relative;
    flex: 1;
    overflow-y: auto;
    overflow-anchor: none;
  }
  ul {
    padding: 0;
    list-style: none;
  }
  .hovered {
    background: var(--hover);
  }
  label {
    align-self: stretch;
    gap: var(--space-3);
    cursor: pointer;
  }
  .text {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    line-height: 1.3;
  }
  .name {
    gap: var(--space-1);
  }
  .warning {
    display: flex;
    color: var(--warning);
  }
  .role {
    flex: none;
    width: 120px;
  }
  .fixed {
    padding-left: 9px;
  }
  .none {
    padding: var(--space-5);
    text-align: center;
  }
</style>
