<!-- The command that opens the manual, which is loaded only then. -->
<script lang="ts">
  import type { Part } from 'virtual:manual';
  import { useCommands } from '../commands/commands.svelte.ts';
  import ManualDialog from './ManualDialog.svelte';

  let parts = $state.raw<Part[] | null>(null);

  useCommands([
    {
      id: 'help.manual',
      menu: 'Help',
      group: 0,
      label: 'Guide and reference',
      shortcut: 'F1',
      anywhere: true,
      run: async () => (parts = (await import('virtual:manual')).default),
    },
  ]);
</script>

{#if parts}<ManualDialog {parts} onclose={() => (parts = null)} />{/if}
