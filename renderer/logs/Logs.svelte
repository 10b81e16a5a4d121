<!-- The logbook's commands, its pane in the drawer, and the flown tracks on the map. -->
<script lang="ts" module>
  import { onLogFiles } from '../library/open-files.ts';
  import { logbook, paneTitle } from './logbook.svelte.ts';

  // The component waits for the map, and a log may come before that.
  onLogFiles((files) => void logbook.add(files));
</script>

<script lang="ts">
  import NotebookText from '@lucide/svelte/icons/notebook-text';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { host } from '../host/host.ts';
  import { current } from '../parameters/settings.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import { progress } from '../resume/progress.svelte.ts';
  import DrawerPane from '../shell/DrawerPane.svelte';
  import { layout } from '../shell/layout.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Progress from '../ui/Progress.svelte';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import LogbookPane from './LogbookPane.svelte';
  import TrackLayers from './TrackLayers.svelte';

  const projectId = $derived(workspace.project.id);
  const plan = $derived(progress.plan);
  /** Changes when flights come or go, and not when one is edited. */
  const listed = $derived(logbook.entries.map(({ id }) => id).join());
  const isOpen = $derived(listed !== '' && layout.pane === paneTitle);

  $effect(() => {
    if (projectId) untrack(() => logbook.open(projectId));
  });
  $effect(() => {
    if (listed) logbook.match(plan).catch(toastError);
  });
  $effect(() => {
    if (!isOpen || !listed) return;
    const latest = new AbortController();
    logbook.predict(current.aircraft, current.resolved.speedMps, latest.signal).catch(toastError);
    return () => latest.abort();
  });

  const noLogs = () => (listed ? null : 'Add a flight log first.');
  const noneTicked = () =>
    noLogs() ?? (logbook.ticked.length > 0 ? null : 'Tick a flight in the logbook first.');
  const logFiles = { title: 'Flight logs', extensions: ['bin', 'BIN', 'tlog', 'ulg', 'csv'] };
  const row = { menu: 'Plan', group: 4 } as const;
  useCommands([
    {
      id: 'logs.add',
      menu: 'File',
      label: 'Add flight logs…',
      run: async () => logbook.add(await host.pickFiles(logFiles)),
    },
    {
      id: 'logs.csv',
      menu: 'File',
      label: 'Export the logbook…',
      unavailable: noLogs,
      run: () => logbook.writeCsv(),
    },
    {
      ...row,
      id: 'logs.mark',
      label: 'Mark flights from their logs',
      unavailable: () => noneTicked() ?? (logbook.planFlown ? null : planner.notExportable),
      run: () => logbook.markFlown(),
    },
    {
      ...row,
      id: 'logs.missed',
      label: 'Find missed ground from the logs',
      unavailable: () =>
        noneTicked() ??
        (planner.hasGround ? null : 'Draw or import a region first.') ??
        (logbook.geotags.length > 0
          ? null
          : 'These logs tell of no photos. Check the card of photos instead.'),
      run: () => logbook.findMissed(),
    },
    {
      ...row,
      id: 'logs.calibrate',
      label: 'Calibrate the aircraft from its logs',
      unavailable: noneTicked,
      run: () => logbook.calibrate(),
    },
  ]);
</script>

{#if listed}
  <DrawerPane title={paneTitle} icon={NotebookText}><LogbookPane /></DrawerPane>
{/if}
{#if isOpen}<TrackLayers />{/if}
{#if logbook.reading}
  <div class="floating row" role="status">
    <div class="grow">
      <p class="truncate">Reading {logbook.reading.name}</p>
      <Progress label="Reading the log" fraction={logbook.reading.fraction} />
    </div>
    <IconButton small icon={X} label="Stop reading the log" onclick={() => logbook.cancel()} />
  </div>
{/if}

<style>
  .floating {
    position: absolute;
    bottom: var(--space-5);
    left: 50%;
    width: 300px;
    padding: var(--space-2) var(--space-3);
    transform: translateX(-50%);
  }
</style>
