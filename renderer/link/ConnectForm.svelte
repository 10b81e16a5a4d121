<script lang="ts">
  import { z } from 'zod';
  import { Refusal } from '../../shared/problem.ts';
  import { host } from '../host/host.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import TextField from '../ui/TextField.svelte';
  import { messageOf } from '../ui/toasts.svelte.ts';
  import { preferences } from '../workspace/preferences.svelte.ts';
  import { link } from './link.svelte.ts';

  const kinds = {
    serial: {
      label: 'USB or radio',
      field: 'Serial port',
      hint: 'Such as COM3, /dev/ttyACM0 or /dev/cu.usbmodem01. Disconnect any ground station from it first.',
    },
    udp: {
      label: 'UDP',
      field: 'Port',
      hint: 'The port of this computer that the aircraft sends to, such as 14550.',
    },
    tcp: { label: 'TCP', field: 'Host and port', hint: 'Such as 192.168.4.1:5760.' },
  };
  const bauds = [9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];
  const typedSchema = z.object({
    kind: z.enum(['serial', 'udp', 'tcp']),
    places: z.object({ serial: z.string(), udp: z.string(), tcp: z.string() }),
    baud: z.number(),
  });

  /** What the pilot last connected to is offered again, and opened only on a click. */
  let typed = $state(
    preferences.get('link', typedSchema, {
      kind: 'serial',
      places: { serial: '', udp: '', tcp: '' },
      baud: 57_600,
    }),
  );
  let failure = $state<string | null>(null);
  const { field, hint } = $derived(kinds[typed.kind]);
  const place = $derived(typed.places[typed.kind].trim());

  async function connect(event: SubmitEvent) {
    event.preventDefault();
    if (!place || link.status.address) return;
    failure = null;
    try {
      const address = `${typed.kind}:${place}${typed.kind === 'serial' ? `:${typed.baud}` : ''}`;
      await host.call('link.connect', { address });
      preferences.set('link', typed);
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'cancelled')) failure = messageOf(error);
    }
  }
</script>

<form class="stack" onsubmit={connect}>
  <p class="muted">
    Sends a flight and its fence straight to an ArduPilot or PX4 copter. Ringroute never arms it, takes off or
    changes its mode.
  </p>
  <Segmented
    label="Link"
    value={typed.kind}
    options={typedSchema.shape.kind.options.map((value) => ({ value, label: kinds[value].label }))}
    onchange={(kind) => (typed.kind = kind)}
  />
  <div class="row fields">
    <div class="grow">
      <TextField label={field} {hint} bind:value={typed.places[typed.kind]} maxlength={400} data-autofocus />
    </div>
    {#if typed.kind === 'serial'}
      <Select
        label="Baud rate"
        value={typed.baud}
        options={bauds.map((value) => ({ value, label: String(value) }))}
        onchange={(baud) => (typed.baud = baud)}
      />
    {/if}
  </div>
  {#if failure}<Notice kind="error">{failure}</Notice>{/if}
  <div class="row">
    <p class="grow muted truncate" role="status">
      {#if link.status.address}Waiting for the aircraft on {link.status.address}…{/if}
    </p>
    {#if link.status.address}
      <Button onclick={() => link.disconnect()}>Cancel</Button>
    {:else}
      <Button type="submit" variant="primary" aria-disabled={!place}>Connect</Button>
    {/if}
  </div>
</form>

<style>
  .fields {
    align-items: flex-start;
  }
</style>
