<script lang="ts">
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import { orders } from '../../shared/setting-groups/route.ts';
  import { efforts, patterns, settingsSchema } from '../../shared/settings.ts';
  import { commands } from '../commands/commands.svelte.ts';
  import { effortNames, orderNames, patternNames } from '../planning/names.ts';
  import Button from '../ui/Button.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { limitsOf } from './limits.ts';
  import { changeSettings, current } from './settings.svelte.ts';
  import SettingsSection from './SettingsSection.svelte';

  const crosshatchSchema = settingsSchema.shape.crosshatch.unwrap().unwrap();
  const turns = [
    { value: 'auto', label: 'Whichever is cheaper' },
    { value: 'stop', label: 'Stop at each waypoint' },
    { value: 'round', label: 'Round the corners' },
  ] as const;

  const settings = $derived(current.settings);
  const hasLines = $derived(['auto', 'grid'].includes(settings.pattern) || settings.crosshatch !== null);
</script>

<SettingsSection
  title="Pattern"
  summary="{patternNames[settings.pattern].label}{settings.order === 'energy'
    ? ', least energy'
    : ''}{settings.crosshatch ? ', crosshatch' : ''}"
  keys={['pattern', 'order', 'effort', 'gridAngleDeg', 'turns', 'crosshatch']}
>
  <Segmented
    label="Pattern"
    hideLabel
    value={settings.pattern}
    options={patterns.map((value) => ({ value, label: patternNames[value].label }))}
    onchange={(pattern) => changeSettings('Change the pattern', { pattern })}
  />
  <div class="row">
    <p class="grow small muted">{patternNames[settings.pattern].meaning}</p>
    <Button small icon={Columns3} onclick={() => commands.run('plan.compare')}>Compare</Button>
  </div>
  <Select
    label="Order"
    hint={settings.pattern === 'ssdp' ? 'SSDP has an order of its own.' : orderNames[settings.order].meaning}
    disabled={settings.pattern === 'ssdp'}
    value={settings.order}
    options={orders.map((value) => ({ value, label: orderNames[value].label }))}
    onchange={(order) => changeSettings('Change the order', { order })}
  />
  <div class="pair">
    <Select
      label="Search effort"
      value={settings.effort}
      options={efforts.map((value) => ({ value, label: effortNames[value] }))}
      onchange={(effort) => changeSettings('Change the effort', { effort })}
    />
    <NumberField
      label="Line direction"
      unit="°"
      digits={1}
      step={5}
      placeholder="Best"
      disabled={!hasLines}
      {...limitsOf(settingsSchema.shape.gridAngleDeg)}
      value={settings.gridAngleDeg}
      onchange={(gridAngleDeg) => changeSettings('Change the line direction', { gridAngleDeg })}
      onclear={() => changeSettings('Find the best line direction', { gridAngleDeg: null })}
    />
  </div>
  <Select
    label="Turns"
    value={settings.turns}
    options={turns}
    onchange={(value) => changeSettings('Change the turns', { turns: value })}
  />
  <Switch
    label="Crosshatch"
    hint="A second set of lines at right angles, with the camera tilted. For 3D models."
    checked={settings.crosshatch !== null}
    onchange={(on) => changeSettings('Switch the crosshatch', { crosshatch: on ? {} : null })}
  />
  {#if settings.crosshatch}
    <NumberField
      label="Gimbal pitch"
      unit="°"
      digits={0}
      step={5}
      hint="-90 is straight down."
      {...limitsOf(crosshatchSchema.shape.gimbalPitchDeg)}
      value={settings.crosshatch.gimbalPitchDeg}
      onchange={(gimbalPitchDeg) =>
        changeSettings('Change the gimbal pitch', { crosshatch: { gimbalPitchDeg } })}
    />
  {/if}
</SettingsSection>
