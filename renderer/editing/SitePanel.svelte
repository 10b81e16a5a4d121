<script lang="ts">
  import House from '@lucide/svelte/icons/house';
  import { active, roleNames } from '../../shared/site.ts';
  import { formatArea, formatCount } from '../../shared/units.ts';
  import ZoneList from '../airspace/ZoneList.svelte';
  import CommandButton from '../commands/CommandButton.svelte';
  import SuggestedHomes from '../homes/SuggestedHomes.svelte';
  import Welcome from '../library/Welcome.svelte';
  import ProblemNotices from '../parameters/ProblemNotices.svelte';
  import { current } from '../parameters/settings.svelte.ts';
  import TextField from '../ui/TextField.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import FeatureList from './FeatureList.svelte';
  import { titleOf } from './features.ts';
  import Inspector from './Inspector.svelte';
  import { sizeOf } from './measures.ts';

  /** A list that fits the panel needs no search. */
  const fewestToSearch = 13;
  /** Homes and zones are few and matter most, so a thousand regions do not bury them. */
  const listOrder = ['home', 'fence', 'no-fly', 'region', 'corridor', 'done'];

  let search = $state('');
  const searchable = $derived(editor.features.filter(({ role }) => role !== 'done').length >= fewestToSearch);
  const listed = $derived.by(() => {
    const wanted = searchable ? search.trim().toLowerCase() : '';
    return editor.features
      .filter((feature) => `${titleOf(feature)} ${roleNames[feature.role]}`.toLowerCase().includes(wanted))
      .sort((a, b) => listOrder.indexOf(a.role) - listOrder.indexOf(b.role));
  });

  const surveyed = $derived(active(workspace.document.site, 'region', 'corridor'));
  const areaM2 = $derived(surveyed.reduce((sum, feature) => sum + sizeOf(feature), 0));
  const lacksHome = $derived(active(workspace.document.site, 'home').length === 0);
  /** Suggested homes are listed above. */
  const problems = $derived(
    current.problems.filter(({ featureId, code }) => featureId && code !== 'home-suggested'),
  );
</script>

{#if editor.features.length === 0}
  <Welcome />
{:else}
  <div class="site">
    <div class="summary row">
      <h2>{formatCount(surveyed.length, 'area')} to survey</h2>
      <span class="grow muted numeric">{formatArea(areaM2, preferences.units)}</span>
      {#if lacksHome}<CommandButton small id="draw.home" icon={House} text="Set home" />{/if}
    </div>
    <SuggestedHomes />
    {#if searchable}
      <div class="search">
        <TextField
          label="Search the site"
          hideLabel
          type="search"
          placeholder="Search by name or type"
          bind:value={search}
        />
        {#if listed.length === 0}<p class="muted" role="status">
            Nothing here is called “{search.trim()}”.
          </p>{/if}
      </div>
    {/if}
    <FeatureList features={listed} />
    <ZoneList />
    {#if editor.selected.length > 0}
      <div class="details"><Inspector /></div>
    {:else if problems.length > 0}
      <div class="details padded stack"><ProblemNotices {problems} /></div>
    {:else}
      <p class="details padded small muted">
        Click a shape to rename it, change its type or drag its corners.
      </p>
    {/if}
  </div>
{/if}

<style>
  .site {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .summary {
    flex: none;
    height: 44px;
    padding: 0 var(--space-3) 0 var(--space-4);
  }
  .search {
    display: grid;
    gap: var(--space-3);
    padding: 0 var(--space-4) var(--space-2);
  }
  .details {
    flex: none;
    max-height: 66%;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
  .padded {
    max-height: 40%;
    padding: var(--space-3) var(--space-4);
  }
</style>
