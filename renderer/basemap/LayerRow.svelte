<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Scan from '@lucide/svelte/icons/scan';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { MapLayer } from '../../shared/contract/maps.ts';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu-item.ts';
  import Notice from '../ui/Notice.svelte';
  import Slider from '../ui/Slider.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { mapLayers, zoomToTiles } from './map-layers.svelte.ts';

  interface Props {
    layer: MapLayer;
    /** Its neighbours among the layers that are listed. */
    above?: MapLayer;
    below?: MapLayer;
    onedit: () => void;
  }
  let { layer, above, below, onedit }: Props = $props();
  const id = $props.id();
  let asksToRemove = $state(false);
  const percent = $derived(Math.round(layer.opacity * 100));

  const items: MenuItem[] = $derived([
    {
      label: 'Zoom to',
      icon: Scan,
      unavailable: layer.tileSet ? null : 'The file cannot be read.',
      run: () => layer.tileSet && zoomToTiles(layer.tileSet),
    },
    {
      label: 'Move up',
      icon: ArrowUp,
      unavailable: above ? null : 'It is on top.',
      run: () => above && movePast(above),
    },
    {
      label: 'Move down',
      icon: ArrowDown,
      unavailable: below ? null : 'It is at the bottom.',
      run: () => below && movePast(below),
    },
    ...(layer.address ? [{ label: 'Edit address…', icon: Pencil, run: onedit }] : []),
    ...(layer.origin === 'provider'
      ? []
      : [{ label: 'Remove', icon: Trash, danger: true, separatorBefore: true, run: remove }]),
  ]);

  function movePast(other: MapLayer) {
    return mapLayers.change(layer.id, { index: mapLayers.all.indexOf(other) });
  }

  /** A file can be added again, but stored tiles cannot be fetched in the field. */
  function remove() {
    if (layer.address && !asksToRemove) asksToRemove = true;
    else mapLayers.remove(layer);
  }

  const remedy = $derived(
    layer.origin === 'file'
      ? { label: 'Locate…', run: () => mapLayers.pickFiles(layer).catch(toastError) }
      : { label: 'Try again', run: () => mapLayers.tryAgain(layer) },
  );
</script>

<li>
  <div class="row">
    <input
      {id}
      type="checkbox"
      aria-describedby="{id}-summary"
      checked={layer.visible}
      onchange={(event) => mapLayers.setVisible(layer, event.currentTarget.checked)}
    />
    <div class="grow">
      <label for={id} class="truncate" title={layer.name}>{layer.name}</label>
      <p id="{id}-summary" class="small muted">{layer.origin === 'file' ? '' : 'Online: '}{layer.summary}</p>
    </div>
    <Menu label="More for {layer.name}" icon={Ellipsis} small {items} />
  </div>
  {#if layer.visible && layer.tileSet}
    <div
      class="opacity row small muted"
      onchange={({ target }) =>
        mapLayers.change(layer.id, { opacity: (target as HTMLInputElement).valueAsNumber / 100 })}
    >
      <span aria-hidden="true">Opacity</span>
      <div class="grow">
        <Slider
          label="Opacity of {layer.name}"
          hideLabel
          value={percent}
          min={10}
          max={100}
          step={5}
          text="{percent} %"
          oninput={(value) => mapLayers.previewOpacity(layer.id, value / 100)}
        />
      </div>
      <span class="percent numeric" aria-hidden="true">{percent} %</span>
    </div>
  {/if}
  {#if asksToRemove}
    <Notice kind="warning" action={{ label: 'Remove for good', run: remove }}>
      Its saved areas and viewed tiles go with it.
    </Notice>
  {:else if layer.problem}
    <Notice kind={layer.origin === 'file' ? 'error' : 'warning'} action={remedy}>{layer.problem}</Notice>
  {:else if layer.warning && layer.visible}
    <Notice kind="warning">{layer.warning}</Notice>
  {/if}
</li>

<style>
  li {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  }
  li:not(:first-child) {
    border-top: 1px solid var(--border);
  }
  label {
    display: block;
    font-weight: 500;
    cursor: pointer;
  }
  .opacity {
    padding: 0 var(--space-1) 0 var(--space-5);
  }
  .percent {
    width: 38px;
    text-align: right;
  }
</style>
