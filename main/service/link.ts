import type { Handlers } from '../../shared/contract/define.ts';
import type { linkCalls } from '../../shared/contract/link.ts';
import type { ServiceContext } from './context.ts';

export function linkHandlers(context: ServiceContext): Handlers<typeof linkCalls> {
  void context;
  return {};
}
