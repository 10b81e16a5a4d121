<script lang="ts">
  import { joulesPerWh } from '../../shared/equipment/power.ts';
  import { settingsSchema, speedSchema, type Settings } from '../../shared/settings.ts';
  import { formatSpeed } from '../../shared/units.ts';
  import NumberField from '../ui/NumberField.svelte';
  import Switch from '../ui/Switch.svelte';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { limitsOf } from './limits.ts';
  import QuantityField from './QuantityField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';
  import SettingsSection from './SettingsSection.svelte';
  import SpeedNote from './SpeedNote.svelte';

  const energyShape = settingsSchema.shape.energy.unwrap().shape;
  const { aircraft, energy, transitSpeedMps } = $derived(current.resolved);
  const transit = $derived(
    typeof transitSpeedMps === 'number' ? formatSpeed(transitSpeedMps, preferences.units) : transitSpeedMps,
  );
  const summary = $derived(
    [transit && `Transit ${transit}`, energy && 'Fixed costs'].filter(Boolean).join(' · '),
  );

  function changeEnergy(patch: Partial<Settings['energy']>) {
    changeSettings('Change the energy model', { energy: { ...energy, ...patch } });
  }

  /** The budget starts at the aircraft's, so that the switch never quietly lifts the limit on a flight. */
  function useFixedCosts(on: boolean) {
    const budgetJ = Math.round(aircraft.batteryWh * joulesPerWh * (1 - aircraft.reserve));
    changeSettings('Change the energy model', { energy: on ? { budgetJ } : undefined });
  }
</script>

<SettingsSection title="Advanced" {summary} keys={['transitSpeedMps', 'energy']}>
  <QuantityField
    label="Transit speed, with the camera off"
    quantity="speed"
    placeholder={transitSpeedMps === 'auto' ? 'Auto' : 'As the survey speed'}
    {...limitsOf(speedSchema)}
    value={transitSpeedMps === 'auto' ? null : transitSpeedMps}
    onchange={(transitSpeedMps) => changeSettings('Change the transit speed', { transitSpeedMps })}
    onclear={() => changeSettings('Clear the transit speed', { transitSpeedMps: null })}
  />
  <SpeedNote key="transitSpeedMps" />
  <Switch
    label="Fixed energy costs"
    hint="The SSDP paper's model, in place of the aircraft's: a cost per metre and per degree of turn."
    checked={!!energy}
    onchange={useFixedCosts}
  />
  {#if energy}
    <div class="pair">
      <NumberField
        label="Per metre"
        unit="J"
        {...limitsOf(energyShape.perMetreJ)}
        min={0.01}
        value={energy.perMetreJ}
        onchange={(perMetreJ) => changeEnergy({ perMetreJ })}
      />
      <NumberField
        label="Per degree of turn"
        unit="J"
        {...limitsOf(energyShape.perDegreeJ)}
        value={energy.perDegreeJ}
        onchange={(perDegreeJ) => changeEnergy({ perDegreeJ })}
      />
      <NumberField
        label="Budget per flight"
        unit="kJ"
        digits={1}
        step={50}
        min={0.1}
        placeholder="Unlimited"
        value={energy.budgetJ && energy.budgetJ / 1000}
        onchange={(kilojoules) => changeEnergy({ budgetJ: kilojoules * 1000 })}
        onclear={() => changeEnergy({ budgetJ: null })}
      />
    </div>
  {/if}
</SettingsSection>
