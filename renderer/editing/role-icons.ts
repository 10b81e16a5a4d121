import Ban from '@lucide/svelte/icons/ban';
import CheckCheck from '@lucide/svelte/icons/check-check';
import Fence from '@lucide/svelte/icons/fence';
import House from '@lucide/svelte/icons/house';
import Pentagon from '@lucide/svelte/icons/pentagon';
import Plane from '@lucide/svelte/icons/plane';
import Route from '@lucide/svelte/icons/route';
import type { Role } from '../../shared/site.ts';
import type { Icon } from '../ui/icon.ts';

export const roleIcons: Record<Role, Icon> = {
  home: House,
  region: Pentagon,
  corridor: Route,
  'no-fly': Ban,
  airspace: Plane,
  fence: Fence,
  done: CheckCheck,
};
