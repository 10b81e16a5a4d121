import type { Handlers } from '../../shared/contract/define.ts';
import type { qualityCalls } from '../../shared/contract/quality.ts';
import { suggestPoints } from '../planning/control/suggest-points.ts';

export function qualityHandlers(): Handlers<typeof qualityCalls> {
  return { 'quality.suggestPoints': ({ plan }) => suggestPoints(plan) };
}
