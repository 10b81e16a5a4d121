<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { usualMinPhotos } from '../../shared/capture.ts';
  import { shortPointWarnings } from '../../shared/quality/control-points.ts';
  import { formatCount } from '../../shared/units.ts';
  import PositionField from '../editing/PositionField.svelte';
  import { mapView } from '../map/map-view.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import Section from '../ui/Section.svelte';
  import { controlPoints, photosText } from './control-points.svelte.ts';

  const points = $derived(controlPoints.all);
  const selected = $derived(points.find(({ name }) => name === controlPoints.selected));
  const summary = $derived.by(() => {
    const short = points.filter(({ state }) => state === 'short').length;
    if (points.length === 0) return 'None';
    return formatCount(points.length, 'point') + (short > 0 ? `, ${short} in too few photos` : '');
  });
</script>

<Section title="Control points" {summary}>
  {#if points.length === 0}
    <p class="muted">
      Targets that you lay and survey, to tie the map to the ground. Each needs {usualMinPhotos} photos.
    </p>
  {:else}
    <ul aria-label="Control points">
      {#each points as point (point.name)}
        <li class="row" class:selected={point === selected}>
          <button
            class="row grow"
            aria-pressed={point === selected}
            onclick={() => {
              controlPoints.selected = point === selected ? null : point.name;
              mapView.keepInView(point.position);
            }}
          >
            <strong class="grow">{point.name}</strong>
            <span class="small numeric {point.state}">{photosText(point)}</span>
          </button>
          <IconButton
            small
            icon={X}
            label="Remove {point.name}"
            onclick={() => controlPoints.remove(point.name)}
          />
        </li>
      {/each}
    </ul>
    {#if selected}
      <PositionField
        label={selected.name}
        value={selected.position}
        onchange={(to) => controlPoints.move(selected.name, to)}
      />
    {:else}
      <p class="small muted">Drag each onto open ground that you can reach.</p>
    {/if}
    {#each shortPointWarnings(points) as { code, message } (code)}<Notice kind="warning">
        {message}
      </Notice>{/each}
  {/if}
  <div class="row">
    <Button small disabled={!planner.isFinal} onclick={() => controlPoints.suggest()}>
      {points.length > 0 ? 'Suggest again' : 'Suggest points'}
    </Button>
    <Button small onclick={() => controlPoints.add()}>Add a point</Button>
    {#if points.length > 0}
      <Button small variant="quiet" onclick={() => controlPoints.clear()}>Remove all</Button>
    {/if}
  </div>
</Section>

<style>
  ul {
    margin: 0 calc(-1 * var(--space-2));
    padding: 0;
    list-style: none;
  }
  li {
    gap: 0;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--hover);
  }
  li.selected {
    background: var(--accent-soft);
  }
  button {
    height: 28px;
    padding: 0 var(--space-2);
    text-align: left;
  }
  span {
    color: var(--text-muted);
  }
  .short {
    color: var(--warning);
    font-weight: 600;
  }
</style>
