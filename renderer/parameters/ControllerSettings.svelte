<!-- The controllers to plan for, whose limits bound each flight, and how a flight ends. -->
<script lang="ts">
  import {
    controllers,
    isController,
    controllerLimits,
    type ControllerFormat,
  } from '../../shared/controllers.ts';
  import { autopilotOf } from '../../shared/mission/autopilots.ts';
  import { finishNames, lostLinkNames } from '../../shared/mission/conduct.ts';
  import { djiModelNames, djiModelOf } from '../../shared/mission/dji-models.ts';
  import { equipmentWarnings, mayCarry } from '../../shared/mission/equipment.ts';
  import { finishActions, lostLinkActions } from '../../shared/setting-groups/controller.ts';
  import { formats, settingsSchema } from '../../shared/settings.ts';
  import { formatCount } from '../../shared/units.ts';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { limitsOf } from './limits.ts';
  import QuantityField from './QuantityField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';
  import SettingsSection from './SettingsSection.svelte';

  const triggers = [
    { value: 'timer', label: 'Timer, at the speed that gives the overlap' },
    { value: 'waypoint', label: 'A photo at each waypoint' },
  ] as const;

  const { settings, resolved } = $derived(current);
  const chosen = $derived(settings.formats.filter(isController));
  const autopilots = $derived(chosen.map((format) => autopilotOf(format)));
  const doubts = $derived(
    new Set(chosen.flatMap((format) => equipmentWarnings(resolved, format)).map(({ message }) => message)),
  );
  const impliedModel = $derived(djiModelOf({ ...resolved, djiModel: null }));
  const models = $derived(
    djiModelNames.filter((model) => model === settings.djiModel || mayCarry(model, resolved.camera)),
  );

  function target(format: ControllerFormat, on: boolean) {
    const others = settings.formats.filter((other) => other !== format);
    changeSettings('Change the controller', { formats: on ? [...others, format] : others });
  }
</script>

<SettingsSection
  title="Controller"
  summary={chosen.map((format) => controllers[format].title).join(', ') || 'Not chosen'}
  keys={[
    'formats',
    'djiFlyTrigger',
    'djiModel',
    'smallBoard',
    'px4MaxSpeedMps',
    'finishAction',
    'lostLinkAction',
    'returnHeightM',
  ]}
>
  <p class="small muted">Flights are cut to fit every controller that you tick.</p>
  <div class="list">
    {#each formats.filter(isController) as format (format)}
      {@const { title, maxCount, counts } = controllerLimits(format, settings)}
      <label class="row">
        <input
          type="checkbox"
          bind:checked={() => settings.formats.includes(format), (on) => target(format, on)}
        />
        <span class="grow truncate">{title}</span>
        <span class="small muted numeric">{formatCount(maxCount, '', counts)}</span>
      </label>
    {/each}
  </div>
  {#each doubts as message (message)}<Notice kind="warning">{message}</Notice>{/each}
  {#if chosen.includes('dji-pilot') && (settings.djiModel || models.some((model) => model !== impliedModel))}
    <Select
      label="DJI model"
      value={settings.djiModel ?? ''}
      options={[
        { value: '' as const, label: impliedModel ? `As planned (${impliedModel})` : 'Choose…' },
        ...models.map((value) => ({ value, label: value })),
      ]}
      onchange={(model) => changeSettings('Choose the DJI model', { djiModel: model || null })}
    />
  {/if}
  {#if chosen.includes('dji-fly')}
    <Select
      label="How DJI Fly takes photos"
      value={settings.djiFlyTrigger}
      options={triggers}
      onchange={(djiFlyTrigger) => changeSettings('Change the photo trigger', { djiFlyTrigger })}
    />
  {/if}
  {#if autopilots.includes('ardupilot')}
    <Switch
      label="Small ArduPilot board"
      hint="With 15 KB of storage it holds about half the mission and geofence."
      checked={settings.smallBoard}
      onchange={(smallBoard) => changeSettings('Change the board’s size', { smallBoard })}
    />
  {/if}
  {#if autopilots.includes('px4')}
    <QuantityField
      label="PX4’s top speed"
      quantity="speed"
      hint="The aircraft’s MPC_XY_VEL_MAX."
      value={settings.px4MaxSpeedMps}
      {...limitsOf(settingsSchema.shape.px4MaxSpeedMps)}
      onchange={(px4MaxSpeedMps) => changeSettings('Change PX4’s top speed', { px4MaxSpeedMps })}
    />
  {/if}
  <Select
    label="At the end of a flight"
    value={settings.finishAction}
    options={finishActions.map((value) => ({ value, label: finishNames[value] }))}
    onchange={(finishAction) => changeSettings('Change how a flight ends', { finishAction })}
  />
  <Select
    label="If the link is lost"
    value={settings.lostLinkAction}
    options={lostLinkActions.map((value) => ({ value, label: lostLinkNames[value] }))}
    onchange={(lostLinkAction) => changeSettings('Change the lost-link action', { lostLinkAction })}
  />
  <QuantityField
    label="Return height"
    quantity="length"
    placeholder="The least that is safe"
    hint="Above home."
    value={settings.returnHeightM}
    {...limitsOf(settingsSchema.shape.returnHeightM)}
    onchange={(returnHeightM) => changeSettings('Change the return height', { returnHeightM })}
    onclear={() => changeSettings('Clear the return height', { returnHeightM: null })}
  />
</SettingsSection>

<style>
  .list label {
    height: 28px;
    cursor: pointer;
  }
</style>
