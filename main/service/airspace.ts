import type { Handlers } from '../../shared/contract/define.ts';
import type { airspaceCalls } from '../../shared/contract/airspace.ts';
import type { ServiceContext } from './context.ts';

export function airspaceHandlers(context: ServiceContext): Handlers<typeof airspaceCalls> {
  void context;
  return {};
}
