<!-- Offers the export and print commands, and the export's dialog. -->
<script lang="ts">
  import { useCommands } from '../commands/commands.svelte.ts';
  import { planner } from '../planning/planner.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import { printBriefing } from './print-briefing.ts';

  let open = $state(false);

  useCommands([
    {
      id: 'file.export',
      menu: 'File',
      group: 1,
      label: 'Export flights…',
      shortcut: 'CmdOrCtrl+E',
      unavailable: () => planner.notExportable,
      run: () => (open = true),
    },
    {
      id: 'file.print',
      menu: 'File',
      group: 1,
      label: 'Print the briefing…',
      shortcut: 'CmdOrCtrl+P',
      unavailable: () => planner.notExportable,
      run: printBriefing,
    },
  ]);
</script>

{#if open}<ExportDialog onclose={() => (open = false)} />{/if}
