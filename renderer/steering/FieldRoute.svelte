<!-- How the selected fields are flown: all that the map's handle and menu set, within reach of the keyboard. -->
<script lang="ts">
  import { compassPoints, ownSettings } from '../../shared/setting-groups/own.ts';
  import { limitsOf } from '../parameters/limits.ts';
  import { patternNames } from '../planning/names.ts';
  import Button from '../ui/Button.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Section from '../ui/Section.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { sidesOf, type Field } from './field-shape.ts';
  import PinList from './PinList.svelte';
  import { compassNames, pinKeys, pinsOf, type Pinned } from './pins.ts';
  import { aircraftNames, notSteerable, pin } from './steer.ts';

  let { fields }: { fields: Field[] } = $props();

  /** Of a finely drawn outline, only the longest sides are worth stepping through. */
  const mostSides = 8;

  const one = $derived(fields.length === 1 ? fields[0] : undefined);
  const pins = $derived(one ? pinsOf(one) : []);
  const mixed = (key: keyof Pinned) => fields.some((field) => field[key] !== fields[0][key]);
  const valueOf = <Key extends keyof Pinned>(key: Key) => (mixed(key) ? undefined : fields[0][key]);
  const names = $derived([
    ...new Set([...aircraftNames(), ...fields.flatMap(({ aircraft }) => aircraft ?? [])]),
  ]);
  const summary = $derived(
    pinKeys.some(mixed)
      ? 'Mixed'
      : pinsOf(fields[0])
          .map(({ label }) => label)
          .join(', ') || 'Left to the planner',
  );

  /** A list's choices, after the one that leaves it open. */
  function choices<Key extends 'pattern' | 'startCorner' | 'aircraft'>(
    key: Key,
    open: string,
    values: readonly NonNullable<Pinned[Key]>[],
    nameOf: (value: NonNullable<Pinned[Key]>) => string,
  ) {
    const at = values.findIndex((value) => value === fields[0][key]);
    return {
      value: mixed(key) ? -2 : at,
      options: [
        ...(mixed(key) ? [{ value: -2, label: 'Mixed', disabled: true }] : []),
        { value: -1, label: open },
        ...values.map((value, i) => ({ value: i, label: nameOf(value) })),
      ],
      onchange: (i: number) => pin('Steer the route', fields, { [key]: values[i] }),
    };
  }

  function alignToNextSide(field: Field) {
    const bearings = [
      ...new Set(
        sidesOf(field)
          .slice(0, mostSides)
          .map(({ bearingDeg }) => bearingDeg),
      ),
    ];
    const gridAngleDeg = bearings[(bearings.indexOf(field.gridAngleDeg ?? NaN) + 1) % bearings.length];
    pin('Align the lines', [field], { gridAngleDeg });
  }
</script>

{#if pins.length > 0}<div class="pins"><PinList {pins} /></div>{/if}
<Section title="Route" {summary}>
  {#if notSteerable()}
    <p class="small muted">{notSteerable()}</p>
  {:else}
    <div class="fields">
      <NumberField
        label="Direction of its lines"
        unit="°"
        digits={1}
        step={5}
        placeholder={mixed('gridAngleDeg') ? 'Mixed' : 'Open'}
        {...limitsOf(ownSettings.gridAngleDeg)}
        value={valueOf('gridAngleDeg')}
        onchange={(gridAngleDeg) => pin('Turn the lines', fields, { gridAngleDeg })}
        onclear={() => pin('Release a pin', fields, { gridAngleDeg: undefined })}
      />
      <div class="beside">
        <Button disabled={!one} onclick={() => one && alignToNextSide(one)}>Align to a side</Button>
      </div>
      <Select
        label="Its pattern"
        {...choices(
          'pattern',
          'As in Settings',
          ['auto', 'grid', 'rings'],
          (value) => patternNames[value].label,
        )}
      />
      <Select
        label="Starting corner"
        {...choices('startCorner', 'Any', compassPoints, (value) => compassNames[value])}
      />
      <NumberField
        label="Place in the order"
        digits={0}
        placeholder={mixed('sequence') ? 'Mixed' : 'Any'}
        {...limitsOf(ownSettings.sequence)}
        value={valueOf('sequence')}
        onchange={(sequence) => pin('Change the order', fields, { sequence })}
        onclear={() => pin('Release a pin', fields, { sequence: undefined })}
      />
      {#if names.length > 0}
        <Select label="Flown by" {...choices('aircraft', 'Any aircraft', names, (name) => name)} />
      {/if}
    </div>
    <Switch
      label="Own flights"
      hint="It shares no flight with another field."
      checked={fields.every(({ ownFlights }) => ownFlights)}
      onchange={(on) => pin('Switch own flights', fields, { ownFlights: on || undefined })}
    />
  {/if}
</Section>

<style>
  .pins {
    padding: var(--space-1) var(--space-3) var(--space-1) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
  .beside {
    display: grid;
    align-self: end;
  }
</style>
