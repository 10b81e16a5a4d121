<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import { tick } from 'svelte';
  import { settingsSchema, type Settings } from '../../shared/settings.ts';
  import { formatHeight } from '../../shared/units.ts';
  import { needsSite } from '../basemap/needs-site.ts';
  import { commands, useCommands } from '../commands/commands.svelte.ts';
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
  import DownloadState from './DownloadState.svelte';
  import { terrainDownload } from './terrain-download.svelte.ts';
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
  const asksUnit = $derived(
    settings.unit || terrain.files.some((file) => !/\.hgt\b/i.test(file.name) && !terrain.isDownloaded(file)),
  );
  const asksProjection = $derived(
    settings.projection || terrain.files.some(({ id }) => terrain.contents[id]?.needs === 'projection'),
  );
  const summary = $derived(!loaded ? 'None: level ground' : settings.follow ? 'Following' : 'Not following');
  const height = $derived(formatHeight(current.resolved.heightM, preferences.units));
  const credit = $derived(terrain.sheets.find((sheet) => sheet.credit)?.credit);
  const offersDownload = $derived(
    !loaded || terrain.hasGap || terrain.files.some(({ id }) => terrain.contents[id]?.fault),
  );

  let open = $state(false);
  let downloadBox = $state<HTMLElement>();

  function change(label: string, patch: Partial<Settings['terrain']>) {
    changeSettings(label, { terrain: { ...settings, ...patch } });
  }

  async function addFiles() {
    layout.tab = 'settings';
    open = true;
    await terrain.choose().catch(toastError);
  }

  function download() {
    layout.tab = 'settings';
    open = true;
    void tick().then(() => downloadBox?.scrollIntoView({ block: 'center' }));
    return terrainDownload.start(() => open && layout.tab === 'settings');
  }

  // A download is for the project that it was begun in.
  $effect(() => {
    void terrainDownload.projectId;
    return () => terrainDownload.cancel();
  });
  $effect(() => terrain.refresh());
  $effect(() => void terrain.checkPlan().catch(toastError));
  // Files may also be dropped on the window.
  $effect(() => {
    if (terrain.reading) open = true;
  });
  useCommands([
    { id: 'terrain.add', menu: 'File', label: 'Add terrain…', run: addFiles },
    {
      id: 'terrain.download',
      menu: 'Plan',
      group: 2,
      label: 'Get terrain for this site',
      unavailable: needsSite,
      run: download,
    },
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
    {#if credit}
      <p class="small">
        A surface model from radar of 2011 to 2015. It blurs trees and roofs into the ground, and shows no
        masts or wires.
      </p>
      <p class="small muted">{credit}</p>
    {/if}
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
      Without terrain, heights are above home. Get it, or add your own (GeoTIFF, SRTM, ASCII grid or XYZ), to
      hold the height over hills and check the clearance.
    </p>
  {/if}
  {#each terrain.rejected as message, i (i)}<Notice kind="error">{message}</Notice>{/each}
  <div class="actions row" bind:this={downloadBox}>
    {#if terrainDownload.progress}
      <Button small onclick={() => terrainDownload.cancel()}>Cancel the download</Button>
    {:else if offersDownload}
      <Button small icon={Download} onclick={() => commands.run('terrain.download')}>
        Get terrain for this site
      </Button>
    {/if}
    <Button small icon={Plus} disabled={terrain.reading} onclick={addFiles}>
      {terrain.reading ? 'Reading…' : 'Add terrain…'}
    </Button>
  </div>
  <DownloadState offered={open && offersDownload} />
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
  .actions {
    flex-wrap: wrap;
  }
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
