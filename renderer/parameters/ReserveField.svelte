<script lang="ts">
  import NumberField from '../ui/NumberField.svelte';
  import { changeSettings, current } from './settings.svelte.ts';

  const { aircraft, settings } = $derived(current);
</script>

<NumberField
  label="Reserve on landing"
  unit="%"
  digits={0}
  step={5}
  min={0}
  max={90}
  disabled={!!settings.energy}
  value={100 * aircraft.reserve}
  onchange={(percent) =>
    changeSettings('Change the reserve', { aircraft: { ...aircraft, reserve: percent / 100 } })}
/>
