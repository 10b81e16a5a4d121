<!-- The details of what is selected. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import ListOrdered from '@lucide/svelte/icons/list-ordered';
  import MapPinHouse from '@lucide/svelte/icons/map-pin-house';
  import Trash from '@lucide/svelte/icons/trash-2';
  import X from '@lucide/svelte/icons/x';
  import { roleNames, verticesOf, type Feature, type LonLat } from '../../shared/site.ts';
  import { formatArea, formatCount, formatLength } from '../../shared/units.ts';
  import CommandButton from '../commands/CommandButton.svelte';
  import ProblemNotices from '../parameters/ProblemNotices.svelte';
  import { current } from '../parameters/settings.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import TextField from '../ui/TextField.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { moveCorner, pathsOf, removeHole, splitSide, type Corner } from './corners.ts';
  import { nameFieldId } from './editing-commands.ts';
  import { editor } from './editor.svelte.ts';
  import { isArea, titleOf, type AreaRole } from './features.ts';
  import { perimeterM, sizeOf, sizeText } from './measures.ts';
  import Overrides from './Overrides.svelte';
  import PositionField from './PositionField.svelte';
  import { deleteSelection, retypeSelection, switchFeatures } from './selection-actions.ts';
  import WidthField from './WidthField.svelte';

  const { selected, corner } = $derived(editor);
  const one = $derived(selected.length === 1 ? selected[0] : undefined);
  const areas = $derived(selected.filter(isArea));
  const surveyed = $derived(
    selected.filter((feature) => feature.role === 'region' || feature.role === 'corridor'),
  );
  const problems = $derived(
    current.problems.filter(({ featureId }) => selected.some(({ id }) => id === featureId)),
  );

  const role: AreaRole | 'mixed' = $derived(
    areas.every(({ role }) => role === areas[0].role) ? areas[0]?.role : 'mixed',
  );
  const roles: { value: AreaRole | 'mixed'; label: string }[] = $derived([
    ...(role === 'mixed' ? [{ value: role, label: 'Mixed', disabled: true }] : []),
    ...(['region', 'no-fly', 'fence', 'done'] as const).map((value) => ({ value, label: roleNames[value] })),
  ]);

  const figures = $derived.by(() => {
    const { units } = preferences;
    const area = formatArea(
      selected.reduce((sum, feature) => sum + sizeOf(feature), 0),
      units,
    );
    if (!one) return [area];
    if (one.role === 'home') return [];
    if (one.role === 'corridor')
      return [`${sizeText(one, units)} long`, area, formatCount(one.line.length, 'point')];
    return [
      area,
      `${formatLength(perimeterM(one.rings[0]), units)} round`,
      formatCount(verticesOf(one).length, 'corner'),
      ...(one.rings.length > 1 ? [formatCount(one.rings.length - 1, 'hole')] : []),
    ];
  });

  function rename(feature: Feature, name: string) {
    editor.put(`Rename ${titleOf(feature)}`, { ...feature, name: name.trim() }, corner);
  }

  function addCorner(feature: Feature, after: Corner) {
    const split = splitSide(feature, after);
    editor.put('Add corner', split.feature, split.corner);
  }

  function place(feature: Feature, position: LonLat) {
    const label = corner ? 'Move corner' : `Move ${titleOf(feature)}`;
    editor.put(label, moveCorner(feature, corner ?? { path: 0, index: 0 }, position), corner);
  }
</script>

<section aria-label="Selection">
  <div class="heading">
    <h2 class="grow truncate">
      {one ? roleNames[one.role] : `${formatCount(selected.length, 'item')} selected`}
    </h2>
    {#if one && one.role !== 'home'}<CommandButton small id="edit.coordinates" icon={ListOrdered} />{/if}
    <CommandButton small id="edit.duplicate" icon={Copy} />
    <IconButton small icon={Trash} label="Delete" onclick={deleteSelection} />
    <IconButton small icon={X} label="Deselect" onclick={() => editor.select([])} />
  </div>
  <div class="body stack">
    <ProblemNotices {problems} />
    <div class="fields">
      {#if one}
        <TextField
          id={nameFieldId}
          label="Name"
          maxlength={200}
          value={one.name}
          onchange={(name) => rename(one, name)}
        />
      {/if}
      {#if one?.role === 'corridor'}
        <WidthField
          value={one.widthM}
          onchange={(widthM) => editor.put('Change width', { ...one, widthM }, corner)}
        />
      {:else if areas.length === selected.length}
        <Select
          label="Type"
          value={role}
          options={roles}
          onchange={(to) => to !== 'mixed' && retypeSelection(to)}
        />
      {/if}
    </div>
    {#if figures.length > 0}<p class="small muted">{figures.join(' · ')}</p>{/if}
    {#if !one}
      <Switch
        label="In the plan"
        checked={selected.every(({ enabled }) => enabled)}
        onchange={(on) => switchFeatures(selected, on)}
      />
    {:else if one.role === 'home'}
      <PositionField label="Position" value={one.position} onchange={(position) => place(one, position)} />
      <div class="row">
        <CommandButton small id="plan.suggestHomes" icon={MapPinHouse} text="Suggest homes" />
      </div>
    {:else if corner}
      <PositionField
        label="Corner {corner.index + 1}{corner.path > 0 ? ` of hole ${corner.path}` : ''}"
        value={pathsOf(one)[corner.path][corner.index]}
        onchange={(position) => place(one, position)}
      />
      <div class="row">
        <Button small onclick={() => addCorner(one, corner)}>Add corner</Button>
        <Button small onclick={() => editor.removeCorner(corner)}>Delete corner</Button>
        {#if corner.path > 0}
          <Button small onclick={() => editor.put('Fill hole', removeHole(one, corner.path))}>
            Fill hole
          </Button>
        {/if}
      </div>
    {/if}
  </div>
  {#if surveyed.length === selected.length}<Overrides features={surveyed} />{/if}
</section>

<style>
  .heading {
    display: flex;
    align-items: center;
    height: 40px;
    padding: 0 var(--space-3) 0 var(--space-4);
  }
  .body {
    padding: 0 var(--space-4) var(--space-3);
  }
  .body:not(:last-child) {
    border-bottom: 1px solid var(--border);
  }
  .fields {
    display: flex;
    gap: var(--space-2);
  }
  .fields:not(:has(:global(*))) {
    display: none;
  }
  .fields > :global(*) {
    flex: 2;
  }
  .fields > :global(:first-child) {
    flex: 3;
  }
</style>
