<!-- The three ways in: the command, a drop anywhere on the window, and files that the system opens. -->
<script lang="ts">
  import type { FileHandle } from '../../shared/project.ts';
  import AirspaceLayers from '../airspace/AirspaceLayers.svelte';
  import { useCommands } from '../commands/commands.svelte.ts';
  import { host } from '../host/host.ts';
  import { onBoundaryFiles, openFiles } from '../library/open-files.ts';
  import { toastError } from '../ui/toasts.svelte.ts';
  import DropTarget from './DropTarget.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import { ImportSession } from './session.svelte.ts';

  let session = $state.raw<ImportSession | null>(null);

  function add(files: FileHandle[]) {
    if (files.length > 0) (session ??= new ImportSession()).add(files);
  }

  function choose() {
    return host
      .call('import.endings', null)
      .then((extensions) =>
        host.pickFiles({ title: 'Boundaries, airspace, terrain, maps and logs', extensions }),
      )
      .then(openFiles)
      .catch(toastError);
  }

  onBoundaryFiles(add);
  useCommands([{ id: 'file.import', menu: 'File', label: 'Import…', shortcut: 'CmdOrCtrl+I', run: choose }]);
</script>

<AirspaceLayers />
<DropTarget ondrop={(files) => host.adoptFiles(files).then(openFiles).catch(toastError)} />
{#if session}
  <ImportDialog {session} onaddfiles={choose} onclose={() => (session = null)} />
{/if}
