<!-- Chooses an aircraft or a camera, and opens a dialog to change its figures and save them under a name. -->
<script lang="ts" generics="Preset extends { name?: string }">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Snippet } from 'svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import TextField from '../ui/TextField.svelte';
  import { toast } from '../ui/toasts.svelte.ts';

  interface Props {
    label: string;
    builtIn: Preset[];
    own: Preset[];
    /** The figures in use. */
    value: Preset;
    onchoose: (preset: string | Preset) => void;
    onsave: (preset: Preset) => void;
    onremove: (name: string) => void;
    /** The fields of the dialog. */
    children: Snippet;
  }
  let { label, builtIn, own, value, onchoose, onsave, onremove, children }: Props = $props();
  let editing = $state(false);
  let name = $state('');

  const presets = $derived([...own, ...builtIn]);
  const figures = (preset: Preset) =>
    JSON.stringify(
      Object.entries(preset)
        .filter(([, figure]) => figure !== undefined)
        .sort(),
    );
  const chosen = $derived(presets.findIndex((preset) => figures(preset) === figures(value)));
  const changedLabel = $derived(
    presets.some((preset) => preset.name === value.name)
      ? `${value.name} (changed)`
      : (value.name ?? 'Custom'),
  );
  const options = $derived([
    ...(chosen < 0 ? [{ value: -1, label: changedLabel }] : []),
    ...presets.map((preset, index) => ({
      value: index,
      label: preset.name ?? '',
      group: own.length === 0 ? undefined : index < own.length ? 'Mine' : 'Built in',
    })),
  ]);
  const replaces = $derived(own.some((preset) => preset.name === name.trim()));
  const isNew = $derived(name.trim() !== '' && !replaces);

  function choose(index: number) {
    if (index >= 0) onchoose(index < own.length ? own[index] : (presets[index].name ?? ''));
  }

  function edit() {
    name = own.some((preset) => preset.name === value.name) ? (value.name ?? '') : '';
    editing = true;
  }

  function save(event: SubmitEvent) {
    event.preventDefault();
    const preset = { ...value, name: name.trim() };
    onsave(preset);
    onchoose(preset);
    editing = false;
    toast(`Saved "${preset.name}" for all your projects.`, { kind: 'success' });
  }

  function remove() {
    const [removed] = own.filter((preset) => preset.name === name.trim());
    onremove(name.trim());
    toast(`Deleted "${removed.name}". Projects that use it keep its figures.`, {
      action: { label: 'Undo', run: () => onsave(removed) },
    });
  }
</script>

<div class="picker row">
  <div class="grow"><Select {label} value={chosen} {options} onchange={choose} /></div>
  <IconButton icon={Pencil} label="Edit the {label.toLowerCase()}" onclick={edit} />
</div>

{#if editing}
  <Dialog
    title="{label}: {chosen < 0 ? changedLabel : value.name}"
    width={540}
    onclose={() => (editing = false)}
  >
    {@render children()}
    {#snippet footer()}
      <form class="grow row" onsubmit={save}>
        <div class="grow">
          <TextField
            label="Preset name"
            placeholder="Name your own preset"
            hideLabel
            maxlength={60}
            bind:value={name}
          />
        </div>
        <Button type="submit" variant={isNew ? 'primary' : 'plain'} disabled={!name.trim()}>
          {replaces ? 'Update preset' : 'Save as preset'}
        </Button>
        {#if replaces}<Button variant="quiet" onclick={remove}>Delete</Button>{/if}
      </form>
      <Button variant={isNew ? 'plain' : 'primary'} onclick={() => (editing = false)}>Done</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .picker {
    align-items: flex-end;
    gap: var(--space-1);
  }
</style>
