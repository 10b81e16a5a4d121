import { z } from 'zod';
import { controlPointSchema } from '../quality/control-points.ts';
import { call } from './define.ts';
import { flownPlanSchema } from './resume.ts';

export const qualityCalls = {
  'quality.suggestPoints': call(z.strictObject({ plan: flownPlanSchema }), z.array(controlPointSchema)),
};
