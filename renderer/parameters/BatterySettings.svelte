<script lang="ts">
  import { settingsSchema } from '../../shared/settings.ts';
  import { formatCount, formatNumber } from '../../shared/units.ts';
  import NumberField from '../ui/NumberField.svelte';
  import { limitsOf } from './limits.ts';
  import ReserveField from './ReserveField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';
  import SettingsSection from './SettingsSection.svelte';

  const { aircraft, batteries, energy, fleet } = $derived(current.resolved);
  const count = $derived(
    fleet ? 'By aircraft' : batteries === null ? 'As needed' : formatCount(batteries, 'battery', 'batteries'),
  );
</script>

<SettingsSection
  title="Batteries"
  summary="{count}, {energy ? 'fixed costs' : `${formatNumber(100 * aircraft.reserve)} % reserve`}"
  keys={['batteries']}
>
  <div class="pair">
    <NumberField
      label="Batteries at hand"
      digits={0}
      placeholder={fleet ? 'By aircraft' : 'As needed'}
      disabled={fleet !== null}
      {...limitsOf(settingsSchema.shape.batteries)}
      value={fleet ? null : batteries}
      onchange={(batteries) => changeSettings('Change the batteries', { batteries })}
      onclear={() => changeSettings('Change the batteries', { batteries: null })}
    />
    <ReserveField />
  </div>
</SettingsSection>
