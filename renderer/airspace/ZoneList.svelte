<!-- The published airspace near the site. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Trash from '@lucide/svelte/icons/trash-2';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { formatCount } from '../../shared/units.ts';
  import { limitsText, standingText } from '../../shared/zone.ts';
  import { zoomTo } from '../editing/selection-actions.ts';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Section from '../ui/Section.svelte';
  import { airspace } from './airspace.svelte.ts';
  import { layerDate } from './layer-date.ts';
  import { rowsOf, type ZoneRow } from './project-zones.ts';

  /** A national file that was imported into the project itself has thousands. */
  const mostListed = 100;
  const glyphs = { 'no-fly': Ban, warns: TriangleAlert, cleared: CircleCheck, listed: Info };
  let exempting = $state.raw<ZoneRow | null>(null);

  const rows = $derived(rowsOf(airspace.zones));
  const summary = $derived.by(() => {
    const [barring, warning] = ['no-fly', 'warns'].map(
      (wanted) => rows.filter(({ standing }) => standing === wanted).length,
    );
    const parts = [barring > 0 && `${barring} no-fly`, warning > 0 && `${warning} to clear`].filter(Boolean);
    return parts.join(', ') || (rows.length > 0 ? formatCount(rows.length, 'zone') : 'No zone nearby');
  });

  function mark(row: ZoneRow, event: Event & { currentTarget: HTMLInputElement }) {
    if (row.standing !== 'no-fly') return airspace.setCleared(row.ids, event.currentTarget.checked);
    event.currentTarget.checked = false;
    exempting = row;
  }
</script>

{#if rows.length > 0 || airspace.layers?.length}
  <div class="airspace">
    <Section title="Airspace" {summary} bind:open={airspace.showsZones}>
      <ul aria-label="Airspace zones">
        {#each rows.slice(0, mostListed) as row (row.key)}
          {@const { name, zone } = row.feature}
          {@const Glyph = glyphs[row.standing]}
          <li
            onpointerenter={() => (airspace.pointed = row.ids)}
            onpointerleave={() => (airspace.pointed = [])}
          >
            <span class="glyph {row.standing}"><Glyph size={16} /></span>
            <div class="text">
              <div class="row title">
                <bdi class="grow truncate" title={name}>{name}</bdi>
                {#if row.standing !== 'listed' || zone.cleared}
                  <label class="row small">
                    <input
                      type="checkbox"
                      aria-label="{name} is cleared"
                      checked={zone.cleared}
                      onchange={(event) => mark(row, event)}
                    />
                    Cleared
                  </label>
                {/if}
                <IconButton
                  small
                  icon={ScanSearch}
                  label="Zoom to {name}"
                  tip="Zoom to"
                  onclick={() => zoomTo(airspace.zones.filter(({ id }) => row.ids.includes(id)))}
                />
                {#if !zone.layer}
                  <IconButton
                    small
                    icon={Trash}
                    label="Delete {name}"
                    tip="Delete"
                    onclick={() => airspace.delete(row.ids)}
                  />
                {/if}
              </div>
              <p class="small">{standingText(row.feature)} · {zone.kind} · {limitsText(zone)}</p>
              {#if zone.times}<p class="small muted">Active {zone.times}</p>{/if}
              {#if zone.note}<p class="small muted">{zone.note}</p>{/if}
            </div>
          </li>
        {/each}
      </ul>
      {#if rows.length > mostListed}<p class="small muted">And {rows.length - mostListed} more.</p>{/if}
      <div class="row">
        <div class="grow small muted text">
          {#each airspace.layers ?? [] as layer (layer.name)}<p>{layer.name}: {layerDate(layer)}</p>{/each}
          <p>Every zone counts as active. Check notices on the day.</p>
        </div>
        <Button small onclick={() => (airspace.showsLayers = true)}>Layers…</Button>
      </div>
    </Section>
  </div>
{/if}

{#if exempting}
  {@const { ids, feature } = exempting}
  <ConfirmDialog
    title="Fly in a forbidden zone?"
    action="I have an exemption"
    onconfirm={() => airspace.setCleared(ids, true)}
    onclose={() => (exempting = null)}
    text="Flight is forbidden in “{feature.name}”. Once it is marked as cleared, this project's flights may go through it."
  />
{/if}

<style>
  .airspace {
    flex: 0 1 auto;
    min-height: 41px;
    max-height: 50%;
    margin-bottom: -1px;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
  ul {
    display: grid;
    gap: var(--space-2);
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-2);
  }
  .text {
    overflow-wrap: anywhere;
  }
  .title {
    gap: 2px;
    font-weight: 500;
  }
  label {
    flex: none;
    gap: 6px;
    padding: 0 var(--space-1);
    font-weight: 400;
    cursor: pointer;
  }
  .glyph {
    padding-top: 5px;
    color: var(--text-muted);
  }
  .no-fly {
    color: var(--danger);
  }
  .warns {
    color: var(--warning);
  }
  .cleared {
    color: var(--success);
  }
</style>
