<script lang="ts">
  import type { Icon } from './icon.ts';
  import type { MenuItem } from './menu-item.ts';
  import MenuList from './MenuList.svelte';
  import Popover from './Popover.svelte';

  interface Props {
    label: string;
    icon?: Icon;
    showLabel?: boolean;
    small?: boolean;
    items: MenuItem[];
  }
  let { items, ...trigger }: Props = $props();
</script>

<Popover {...trigger} flush>
  {#snippet children(close)}
    <MenuList label={trigger.label} {items} {close} />
  {/snippet}
</Popover>
