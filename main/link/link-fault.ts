import { Refusal } from '../../shared/problem.ts';

/** A failure of the link, or of the aircraft at its other end. */
export function linkFault(code: string, message: string): Refusal {
  return new Refusal('system', { code, message });
}
