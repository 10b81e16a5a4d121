<!-- Common things first, the rest folded away. -->
<script lang="ts">
  import FleetSettings from '../fleet/FleetSettings.svelte';
  import TerrainSettings from '../terrain/TerrainSettings.svelte';
  import AdvancedSettings from './AdvancedSettings.svelte';
  import AircraftPicker from './AircraftPicker.svelte';
  import BatterySettings from './BatterySettings.svelte';
  import CameraPicker from './CameraPicker.svelte';
  import ControllerSettings from './ControllerSettings.svelte';
  import CoverageSettings from './CoverageSettings.svelte';
  import LimitSettings from './LimitSettings.svelte';
  import PatternSettings from './PatternSettings.svelte';
  import PhotoSettings from './PhotoSettings.svelte';
  import SettingsSection from './SettingsSection.svelte';
  import WindSettings from './WindSettings.svelte';
</script>

<SettingsSection
  title="Aircraft and photos"
  folds={false}
  keys={['aircraft', 'camera', 'heightM', 'groundResolutionCm', 'speedMps', 'sideOverlap', 'frontOverlap']}
>
  <AircraftPicker />
  <CameraPicker />
  <PhotoSettings />
</SettingsSection>
<PatternSettings />
<CoverageSettings />
<ControllerSettings />
<BatterySettings />
<FleetSettings />
<WindSettings />
<TerrainSettings />
<LimitSettings />
<AdvancedSettings />
