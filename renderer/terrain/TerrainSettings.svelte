<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { settingsSchema, type Settings } from '../../shared/settings.ts';
  import { formatHeight } from '../../shared/units.ts';
  import { useCommands } from '../commands/commands.svelte.ts';
  import ProjectionField from '../import/ProjectionField.svelte';
  import { limitsOf } from '../parameters/limits.ts';
  import QuantityField from '../parameters/QuantityField.svelte';
  import { changeSettings, current } from '../parameters/settings.svelte.ts';
  import SettingsSection from '../parameters/SettingsSection.svelte';
  import { layout } from '../shell/layout.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { terrain } from './terrain.svelte.ts';
  import TerrainFile from './TerrainFile.svelte';

  const { shape } = settingsSchema.shape.terrain.unwrap();
  const units = [
    { value: '', label: 'As the file says' },
    { value: 'm', label: 'Metres, if the file does not say' },
    { value: 'ft', label: 'Feet, if the file does not say' },
  ] as const;

  const settings = $derived(current.settings.terrain);
  const loaded = $derived(terrain.files.length > 0);
  const asksUnit = $derived(settings.unit || terrain.files.some(({ name }) => !/\.hgt\b/i.test(name)));
  const asksProjection = $derived(
    settings.projection || terrain.files.some(({ id }) => terrain.contents[id]?.needs === 'projection'),
  );
  const summary = $derived(!loaded ? 'None: level ground' : settings.follow ? 'Following' : 'Not following');
  const height = $derived(formatHeight(current.resolved.heightM, preferences.units));

  let open = $state(false);

  function change(label: string, patch: Partial<Settings['terrain']>) {
    changeSettings(label, { terrain: { ...settings, ...patch } });
  }

  async function addFiles() {
    layout.tab = 'settings';
    open = true;
    await terrain.choose().catch(toastError);
  }

  $effect(() => terrain.refresh());
  $effect(() => void terrain.checkPlan().catch(toastError));
  // Files may also be dropped on the window.
  $effect(() => {
    if (terrain.reading) open = true;
  });
  useCommands([
    { id: 'terrain.add', menu: 'File', label: 'Add terrain…', run: addFiles },
    {
      id: 'terrain.shade',
      menu: 'View',
      label: 'Show or hide hill shading',
      unavailable: () => (loaded ? null : 'Add terrain first.'),
      run: () => (terrain.shaded = !terrain.shaded),
    },
  ]);
</script>

<svelte:window onfocus={() => terrain.checkPlan().catch(toastError)} />

<SettingsSection title="Terrain" {summary} keys={['terrain']} bind:open>
  {#if loaded}
    <ul aria-label="Terrain files">
      {#each terrain.files as file (file.id)}<TerrainFile {file} />{/each}
    </ul>
    {#if asksProjection}
      <div class="projection">
        <ProjectionField
          value={settings.projection ?? undefined}
          onchange={(projection) =>
            change('Change the projection of the terrain', { projection: projection ?? null })}
        />
      </div>
    {/if}
  {:else}
    <p class="small muted">
      Without terrain, heights are above home. Add an elevation model (GeoTIFF, SRTM, ASCII grid or XYZ) to
      hold the height over hills and check the clearance.
    </p>
  {/if}
  {#each terrain.rejected as message, i (i)}<Notice kind="error">{message}</Notice>{/each}
  <div>
    <Button small icon={Plus} disabled={terrain.reading} onclick={addFiles}>
      {terrain.reading ? 'Reading…' : 'Add terrain…'}
    </Button>
  </div>
  {#if loaded || settings.follow}
    <Switch
      label="Follow terrain"
      hint={settings.follow ? `${height} above the ground, transits too.` : `Level, ${height} above home.`}
      checked={settings.follow}
      onchange={(follow) => change(follow ? 'Follow terrain' : 'Stop following terrain', { follow })}
    />
    <div class="pair">
      <QuantityField
        label="Height tolerance"
        hint="More saves waypoints."
        quantity="length"
        {...limitsOf(shape.toleranceM)}
        disabled={!settings.follow}
        value={settings.toleranceM}
        onchange={(toleranceM) => change('Change the height tolerance', { toleranceM })}
      />
      <QuantityField
        label="Least clearance"
        hint="Warns below this."
        quantity="length"
        {...limitsOf(shape.minClearanceM)}
        value={settings.minClearanceM}
        onchange={(minClearanceM) => change('Change the least clearance', { minClearanceM })}
      />
    </div>
    {#if asksUnit}
      <Select
        label="Unit of the elevations"
        options={units}
        value={settings.unit ?? ''}
        onchange={(unit) => change('Change the unit of the terrain', { unit: unit || null })}
      />
    {/if}
    <Switch label="Hill shading" checked={terrain.shaded} onchange={(shaded) => (terrain.shaded = shaded)} />
  {/if}
</SettingsSection>

<style>
  .projection :global(form) {
    flex-wrap: wrap;
  }
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    padding: 0;
    list-style: none;
  }
</style>
