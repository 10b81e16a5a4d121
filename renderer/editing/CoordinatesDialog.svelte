<!-- Makes a shape from typed or pasted positions, or with `replaces` edits the corners of one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { AxisOrder } from '../../shared/geo/coordinates.ts';
  import { formatPosition } from '../../shared/problem.ts';
  import { roleNames, type Feature } from '../../shared/site.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import QuantityField from '../parameters/QuantityField.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { pathsOf, withPath } from './corners.ts';
  import { editor } from './editor.svelte.ts';
  import { newFeature, titleOf } from './features.ts';
  import { sizeText } from './measures.ts';
  import { kindOf, type Kind } from './sketch.ts';
  import { positionText, typedPositions, typedShape } from './typed-shape.ts';
  import WidthField from './WidthField.svelte';

  interface Props {
    text?: string;
    replaces?: { feature: Feature; path: number };
    onclose: () => void;
  }
  let { text: pasted = '', replaces, onclose }: Props = $props();
  const id = $props.id();
  const placeholder = `54.2083, 9.5012\n54°12'41"N 9°30'22"E`;

  const original = untrack(
    () => replaces && pathsOf(replaces.feature)[replaces.path].map(positionText).join('\n'),
  );
  let text = $state(untrack(() => original ?? pasted));
  let order = $state<AxisOrder>('lat-lon');
  let chosen = $state<Kind | undefined>(
    untrack(() => {
      const role = replaces?.feature.role;
      return role && role !== 'airspace' ? role : editor.sketch ? kindOf(editor.sketch) : undefined;
    }),
  );
  let radiusM = $state(100);

  const positions = $derived.by(() => {
    try {
      return typedPositions(text, order);
    } catch (error) {
      return messageOf(error);
    }
  });
  const count = $derived(typeof positions === 'string' ? 0 : positions.length);
  const kind = $derived(chosen ?? (count === 1 ? 'home' : count === 2 ? 'corridor' : 'region'));
  const shape = $derived(typeof positions === 'string' ? positions : typedShape(kind, positions, radiusM));
  /** Why the site would not take this very shape. */
  let refused = $derived<{ shape: unknown; reason?: string | null }>({ shape });
  const error = $derived(text.trim() && typeof shape === 'string' ? shape : refused.reason);

  // Saying where the shape lies is what gives swapped latitudes and longitudes away.
  const summary = $derived.by(() => {
    if (typeof shape === 'string')
      return 'One position a line, in decimal degrees or degrees, minutes and seconds.';
    const feature = newFeature(kind === 'hole' ? 'region' : kind, shape, editor.corridorWidthM, []);
    const size = sizeText(feature, preferences.units);
    return `${size ? `${size} at` : 'At'} ${formatPosition(count === 1 ? (positions[0] as number[]) : shape[0])}`;
  });

  const kinds = [
    ...(['region', 'corridor', 'no-fly', 'fence', 'home'] as const).map((value) => ({
      value,
      label: roleNames[value],
    })),
    { value: 'hole' as const, label: 'Hole in a region' },
  ];

  function apply() {
    if (typeof shape === 'string') return;
    const points = shape;
    if (!replaces) {
      refused = { shape, reason: editor.add(kind, points) };
      if (refused.reason) return;
      editor.use(null);
    } else if (text !== original || order !== 'lat-lon') {
      editor.put(
        'Edit coordinates',
        withPath(replaces.feature, replaces.path, () => points),
      );
    }
    if (points.length > 1) mapView.fit(points);
    else mapView.keepInView(points[0]);
    onclose();
  }
</script>

<Dialog
  title={replaces
    ? `Coordinates of ${replaces.path > 0 ? 'a hole in ' : ''}${titleOf(replaces.feature)}`
    : 'Type coordinates'}
  {onclose}
>
  <Field {id} label="Positions" {error} hint={summary}>
    <textarea
      {id}
      class="control numeric"
      class:invalid={error}
      rows="9"
      spellcheck="false"
      {placeholder}
      aria-invalid={!!error}
      aria-describedby="{id}-note"
      data-autofocus
      bind:value={text}
      onkeydown={(event) =>
        event.key === 'Enter' &&
        (event.ctrlKey || event.metaKey) &&
        document.getElementById(`${id}-apply`)?.click()}></textarea>
  </Field>
  <div class="pair">
    <Select
      label="Order"
      value={order}
      options={[
        { value: 'lat-lon', label: 'Latitude, longitude' },
        { value: 'lon-lat', label: 'Longitude, latitude' },
      ]}
      onchange={(value) => (order = value)}
    />
    {#if !replaces}<Select
        label="Add as"
        value={kind}
        options={kinds}
        onchange={(value) => (chosen = value)}
      />{/if}
    {#if kind === 'corridor' && !replaces}
      <WidthField value={editor.corridorWidthM} onchange={(widthM) => (editor.corridorWidthM = widthM)} />
    {:else if count === 1 && kind !== 'home' && kind !== 'corridor'}
      <QuantityField
        quantity="length"
        label="Radius"
        value={radiusM}
        min={1}
        max={100_000}
        step={10}
        onchange={(value) => (radiusM = value)}
      />
    {/if}
  </div>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button id="{id}-apply" variant="primary" disabled={typeof shape === 'string'} onclick={apply}>
      {replaces ? 'Apply' : 'Add'}
    </Button>
  {/snippet}
</Dialog>

<style>
  textarea {
    white-space: pre;
  }
</style>
