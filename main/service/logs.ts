import type { Handlers } from '../../shared/contract/define.ts';
import type { logCalls } from '../../shared/contract/logs.ts';
import type { ServiceContext } from './context.ts';

export function logHandlers(context: ServiceContext): Handlers<typeof logCalls> {
  void context;
  return {};
}
