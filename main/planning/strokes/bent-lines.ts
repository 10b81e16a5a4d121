import type { Alternative, Part } from './parts.ts';

export function bent(part: Part, count: number): Alternative[] {
  void [part, count];
  return [];
}
