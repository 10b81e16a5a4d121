<script lang="ts" module>
  interface Place {
    path: string;
    scrollPx: number;
  }

  /** The manual opens where it was closed, so that its steps can be followed one by one. */
  let lastPlace: Place | null = null;
</script>

<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { onMount, tick } from 'svelte';
  import type { Part } from 'virtual:manual';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Prose from './Prose.svelte';

  let { parts, onclose }: { parts: Part[]; onclose: () => void } = $props();

  const pages = $derived(parts.flatMap((part) => part.pages));
  let path = $state(lastPlace?.path);
  const page = $derived(pages.find((each) => each.path === path) ?? pages[0]);
  let trail = $state.raw<Place[]>([]);
  let reader: HTMLElement;

  const here = (): Place => ({ path: page.path, scrollPx: reader.scrollTop });

  onMount(() => {
    if (lastPlace) void show(lastPlace);
  });

  async function show(place: Place, anchor = '') {
    path = place.path;
    await tick();
    // An image moves all below it when it arrives.
    await Promise.allSettled([...reader.querySelectorAll('img')].map((image) => image.decode()));
    const heading = reader?.querySelector<HTMLElement>(`[data-anchor="${anchor}"]`);
    if (heading) heading.scrollIntoView();
    else reader?.scrollTo(0, place.scrollPx);
    (heading ?? reader)?.focus({ preventScroll: true });
    if (reader) lastPlace = here();
  }

  function follow(event: MouseEvent) {
    const link = (event.target as Element).closest('a');
    if (!link) return;
    event.preventDefault();
    const [, to, anchor] = link.getAttribute('href')!.split('#');
    trail = [...trail, here()];
    void show({ path: to, scrollPx: 0 }, anchor);
  }

  function back() {
    const place = trail.at(-1);
    trail = trail.slice(0, -1);
    if (place) void show(place);
  }

  function onkeydown(event: KeyboardEvent) {
    if (!event.altKey || event.key !== 'ArrowLeft') return;
    // A browser would leave the app.
    event.preventDefault();
    back();
  }
</script>

<svelte:window {onkeydown} />

<Dialog title="Guide and reference" width={1080} {onclose}>
  <div class="columns" onclickcapture={follow}>
    <nav aria-label="Contents">
      <Button small variant="quiet" icon={ArrowLeft} disabled={trail.length === 0} onclick={back}>
        Back
      </Button>
      {#each parts as part (part.title)}
        <h3 class="muted small">{part.title}</h3>
        {#each part.pages as each (each.path)}
          <a href="#{each.path}" aria-current={each === page ? 'page' : undefined}>{each.title}</a>
          {#each each === page ? page.sections : [] as { title, anchor } (anchor)}
            <a class="section" href="#{each.path}#{anchor}">{title}</a>
          {/each}
        {/each}
      {/each}
    </nav>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard can scroll only what it can reach) -->
    <article
      aria-label={page.title}
      tabindex="0"
      data-autofocus
      bind:this={reader}
      onscroll={() => (lastPlace = here())}
    >
      <Prose html={page.html} />
    </article>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 230px minmax(0, 1fr);
    /* All the height that a dialog may take, so that it does not jump from page to page. */
    height: 100vh;
    min-height: 0;
  }
  nav {
    padding: 2px var(--space-3) 2px 2px;
    overflow: auto;
    border-right: 1px solid var(--border);
  }
  h3 {
    margin: var(--space-3) var(--space-2) var(--space-1);
  }
  a {
    display: block;
    padding: 3px var(--space-2);
    border-radius: var(--radius);
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    background: var(--hover);
  }
  a[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 600;
  }
  .section {
    padding-left: 20px;
    color: var(--text-muted);
  }
  article {
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-5);
    overflow: auto;
    outline: 0;
  }
  article:focus-visible {
    box-shadow: -2px 0 var(--accent);
  }
</style>
