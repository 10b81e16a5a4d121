<!-- Finds a town by its name, or a position by its coordinates. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { parseAnglePair, parsePosition } from '../../shared/geo/coordinates.ts';
  import { mercatorLimitDeg } from '../../shared/geo/tile-grid.ts';
  import { formatPosition } from '../../shared/problem.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import TextField from '../ui/TextField.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { found, loadTowns, type Place } from './found-place.svelte.ts';
  import type { Town, TownSearch } from './gazetteer.ts';

  /** A town with the fields around it fills the view. */
  const townZoom = 13.5;

  let { ondone }: { ondone: () => void } = $props();
  const id = $props.id();
  let text = $state('');
  let hasTried = $state(false);
  let search = $state.raw<TownSearch | 'failed'>();

  const isName = $derived(/\p{L}{2}/u.test(text) && !parseAnglePair(text));
  const { places = [], fault = null } = $derived(isName ? byName() : byCoordinates());
  let chosen = $derived((void places, 0));

  $effect(() => {
    if (isName) void load();
  });

  /** Opened by a command, the panel is still hidden when this mounts, and cannot take the focus. */
  function focusField(form: HTMLFormElement) {
    void tick().then(() => form.querySelector('input')?.focus({ preventScroll: true }));
  }

  async function load() {
    search = await loadTowns().catch(() => 'failed' as const);
  }

  function byName(): { places?: Town[]; fault?: string } {
    if (search === 'failed') return { fault: 'The list of towns cannot be read. Coordinates still work.' };
    const towns = search?.(text);
    if (towns?.length !== 0) return { places: towns };
    return { fault: 'No such town is listed. Try a larger one nearby, its English name, or coordinates.' };
  }

  function byCoordinates(): { places?: Town[]; fault?: string } {
    try {
      const position = parsePosition(text);
      if (Math.abs(position[1]) > mercatorLimitDeg) return { fault: 'The map ends at 85° north and south.' };
      return { places: [{ name: formatPosition(position), region: '', position }] };
    } catch (error) {
      return { fault: messageOf(error) };
    }
  }

  function go(place: Place) {
    if (isName) mapView.map.jumpTo({ center: place.position, zoom: townZoom });
    else mapView.goTo(place.position);
    found.place = place;
    mapView.focus();
    ondone();
  }

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (isName) await load();
    hasTried = true;
    if (places[chosen]) go(places[chosen]);
  }

  function onkeydown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || places.length === 0) return;
    event.preventDefault();
    chosen = (chosen + step + places.length) % places.length;
  }
</script>

<form class="stack" {onsubmit} {@attach focusField}>
  <TextField
    label="Town or coordinates"
    placeholder="Kiel, Germany"
    role="combobox"
    aria-autocomplete="list"
    aria-controls={id}
    aria-expanded={places.length > 0}
    aria-activedescendant={places.length > 0 ? `${id}-${chosen}` : undefined}
    bind:value={text}
    oninput={() => (hasTried = false)}
    {onkeydown}
    error={hasTried ? fault : null}
    hint={places.length > 0
      ? null
      : isName
        ? (fault ?? 'Looking…')
        : 'Or 54.3233, 10.1228, or 54°19′24″N 10°07′22″E.'}
  />
  <div {id} role="listbox" aria-label="Places" hidden={places.length === 0}>
    {#each places as place, i (i)}
      <button
        type="button"
        role="option"
        id="{id}-{i}"
        tabindex="-1"
        aria-selected={i === chosen}
        onclick={() => go(place)}
      >
        <strong class="truncate">{place.name}</strong>
        <span class="small muted">{place.region}</span>
      </button>
    {/each}
  </div>
  {#if isName}<p class="small muted">Towns from GeoNames (CC BY 4.0), searched offline.</p>{/if}
</form>

<style>
  [role='listbox'] {
    margin: calc(-1 * var(--space-1));
  }
  button {
    display: grid;
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
