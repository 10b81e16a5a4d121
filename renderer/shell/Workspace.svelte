<!-- The window's layout. Each feature mounts its parts here. -->
<script lang="ts">
  import Basemap from '../basemap/Basemap.svelte';
  import GridAndScale from '../basemap/GridAndScale.svelte';
  import MapControls from '../basemap/MapControls.svelte';
  import Exporting from '../export/Exporting.svelte';
  import Editing from '../editing/Editing.svelte';
  import EditingLayers from '../editing/EditingLayers.svelte';
  import ProblemLayers from '../editing/ProblemLayers.svelte';
  import SiteLayers from '../editing/SiteLayers.svelte';
  import SitePanel from '../editing/SitePanel.svelte';
  import Toolbar from '../editing/Toolbar.svelte';
  import ToolHint from '../editing/ToolHint.svelte';
  import TimelinePane from '../fleet/TimelinePane.svelte';
  import Library from '../library/Library.svelte';
  import ZoomButtons from '../map/ZoomButtons.svelte';
  import Import from '../import/Import.svelte';
  import { mapView } from '../map/map-view.svelte.ts';
  import MapView from '../map/MapView.svelte';
  import SettingsPanel from '../parameters/SettingsPanel.svelte';
  import Planning from '../planning/Planning.svelte';
  import FlightsPanel from '../preview/FlightsPanel.svelte';
  import PlanBar from '../preview/PlanBar.svelte';
  import PlanLayers from '../preview/PlanLayers.svelte';
  import ViewToggles from '../preview/ViewToggles.svelte';
  import ProfilePane from '../terrain/ProfilePane.svelte';
  import TerrainLayers from '../terrain/TerrainLayers.svelte';
  import BreakHint from '../resume/BreakHint.svelte';
  import RevisionOffer from '../revision/RevisionOffer.svelte';
  import ResumeLayers from '../resume/ResumeLayers.svelte';
  import Airspace from '../airspace/Airspace.svelte';
  import Link from '../link/Link.svelte';
  import Logs from '../logs/Logs.svelte';
  import ControlPins from '../quality/ControlPins.svelte';
  import Steering from '../steering/Steering.svelte';
  import Drawer from './Drawer.svelte';
  import SaveFailure from './SaveFailure.svelte';
  import SidePanel from './SidePanel.svelte';
  import TopBar from './TopBar.svelte';
</script>

<div class="window">
  <TopBar />
  <div class="columns">
    <main>
      <div class="stage">
        <MapView>
          <SiteLayers />
          <EditingLayers />
          {#if !mapView.tilted}<Steering />{/if}
          <ControlPins />
          <ProblemLayers />
          <!-- Map layers. Their bands decide the stacking, not their order here. -->
          <TerrainLayers />
          <Basemap />
          <ResumeLayers />
          <Logs />
          <Link />
          <Airspace />

          <div class="corner top-left">
            <Toolbar />
          </div>
          <div class="corner top-right">
            <!-- Map controls, each a .floating box -->
            <MapControls />
            <ViewToggles />
          </div>
          <div class="corner bottom-left">
            <!-- Scale bar and legends -->
            {#if !mapView.tilted}<GridAndScale />{/if}
            <PlanLayers />
          </div>
          <div class="corner bottom-right"><ZoomButtons /></div>
        </MapView>
        <div class="corner top">
          <ToolHint />
          <BreakHint />
          <SaveFailure />
          <RevisionOffer />
        </div>
      </div>
      <Drawer>
        <!-- The totals, and anything that holds a DrawerPane -->
        <PlanBar />
        <ProfilePane />
        <TimelinePane />
      </Drawer>
    </main>
    <SidePanel>
      {#snippet site()}
        <SitePanel />
      {/snippet}
      {#snippet settings()}
        <!-- Sections of settings -->
        <SettingsPanel />
      {/snippet}
      {#snippet flights()}
        <!-- The plan -->
        <FlightsPanel />
      {/snippet}
    </SidePanel>
  </div>
</div>

<Library />
<Editing />
<!-- Dialogs, and parts with no place of their own -->
<Exporting />
<Import />
<Planning />

<style>
  .window,
  main {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .columns {
    display: flex;
  }
  .columns,
  main,
  .stage {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .corner {
    position: absolute;
    display: flex;
    flex-direction: column;
    align-items: flex-start;
    gap: var(--space-2);
    margin: var(--space-3);
    pointer-events: none;
  }
  .corner > :global(*) {
    pointer-events: auto;
  }
  .top-left {
    inset: 0 auto auto 0;
  }
  .top-right {
    inset: 0 0 auto 52px;
    flex-flow: row-reverse wrap;
  }
  /* The hint of a gesture takes the place of all but the first control. */
  .stage:has(.top :global(.hint)) .top-right > :global(:not(:first-child)) {
    visibility: hidden;
  }
  .top {
    inset: 0 210px auto 48px;
  }
  /* A notice stays for long, so it keeps below the row of controls. */
  .top > :global(:first-child:not(.hint)) {
    margin-top: 48px;
  }
  .bottom-right {
    inset: auto 0 16px auto;
  }
  .bottom-left {
    inset: auto auto 0 0;
  }
  .stage {
    container-type: size;
  }
  /* With the drawer open on a small screen, the tools reach the bottom of the map. */
  @container (max-height: 520px) {
    .bottom-left {
      left: 48px;
    }
  }
</style>
