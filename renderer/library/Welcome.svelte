<!-- What an empty project shows in place of its list: the ways to begin, and the example. -->
<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Pentagon from '@lucide/svelte/icons/pentagon';
  import { exampleProjectId } from '../../shared/contract/projects.ts';
  import { commands, keysText } from '../commands/commands.svelte.ts';
  import { host } from '../host/host.ts';
  import { mapView } from '../map/map-view.svelte.ts';
  import { toastError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import ProjectCard from './ProjectCard.svelte';
  import { openProject } from './projects.ts';

  const ways = [
    {
      id: 'file.import',
      icon: FileInput,
      title: 'Use a boundary file',
      text: 'Or drop it anywhere: KML, Shapefile, GeoJSON, GPX, CSV and more.',
    },
    {
      id: 'draw.polygon',
      icon: Pentagon,
      title: 'Draw on the map',
      text: 'Find your town, then click the corners.',
    },
    {
      id: 'draw.coordinates',
      icon: Keyboard,
      title: 'Type or paste positions',
      text: 'A list of corners, or a centre and a radius.',
    },
  ];

  /** From farther out than this, the pilot has yet to find the place. */
  const districtZoom = 10;

  async function begin(id: string) {
    await commands.run(id);
    if (id === 'draw.polygon' && mapView.map.getZoom() < districtZoom) await commands.run('maps.goTo');
  }

  const example = host
    .call('project.list', null)
    .then((projects) => projects.find(({ id, trashed }) => id === exampleProjectId && !trashed), toastError);
</script>

<div class="welcome stack">
  <div>
    <h2>Where will you fly?</h2>
    <p class="muted">Outline the ground. Ringroute plans the flights at once, ready to export.</p>
  </div>
  <div class="ways">
    {#each ways as way (way.id)}
      {@const keys = keysText(commands.find(way.id)?.shortcut)}
      <button class="card" onclick={() => begin(way.id)}>
        <span class="glyph"><way.icon size={18} /></span>
        <span class="grow">
          <span class="row">
            <strong class="grow">{way.title}</strong>
            {#if keys}<kbd aria-hidden="true">{keys}</kbd>{/if}
          </span>
          <span class="small muted">{way.text}</span>
        </span>
      </button>
    {/each}
  </div>
  {#await example then project}
    {#if project && project.id !== workspace.project.id}
      <h2 class="aside small muted">Or look at a finished plan first</h2>
      <ProjectCard {project} onopen={() => openProject(project.id).catch(toastError)}>
        <span></span>
      </ProjectCard>
    {/if}
  {/await}
</div>

<style>
  .welcome {
    padding: 20px var(--space-4);
  }
  h2:not(.aside) {
    margin-bottom: 2px;
    font-size: 18px;
  }
  .aside {
    margin: var(--space-2) 0 -4px;
  }
  .ways {
    display: grid;
    gap: var(--space-2);
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    text-align: left;
  }
  button:hover {
    border-color: var(--accent);
  }
  .grow .small {
    display: block;
  }
  .glyph {
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 8px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  button:first-child .glyph {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
