import { host } from '../host/host.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** Kept until the next print, since a browser may still be reading it after `print` returns. */
let frame: HTMLIFrameElement | undefined;

/** Opens the system's print dialog on the briefing, from a frame that shows nowhere and may run no script. */
export async function printBriefing(): Promise<void> {
  await workspace.saved();
  const { project, key } = workspace;
  const { html } = await host.call('export.briefing', {
    projectId: project.id,
    key,
    units: preferences.units,
  });
  frame?.remove();
  const page = (frame = document.createElement('iframe'));
  page.sandbox.add('allow-same-origin', 'allow-modals');
  page.title = 'Briefing';
  page.style.cssText = 'position: fixed; visibility: hidden';
  page.srcdoc = html;
  await new Promise((loaded) => {
    page.onload = loaded;
    document.body.append(page);
  });
  page.contentWindow?.print();
}
