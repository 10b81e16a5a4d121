import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLog } from '../../../main/formats/logs/read-log.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { parseSettings } from '../../../shared/settings.ts';
import { tempFolder } from '../../support/service.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const { region, home } = siteBuilder([-58.4, -34.6]);

/** Two or more flights of a few minutes each. */
export function smallPlan(settings = {}) {
  const site = { features: [region(rectangle(0, 0, 300, 220)), home(-20, -20)] };
  const aircraft = { name: 'Quad', massKg: 1.5, batteryWh: 20, flightTimeMin: 7 };
  return planSurvey(
    site,
    parseSettings({ aircraft, pattern: 'grid', gridAngleDeg: 90, effort: 'draft', formats: [], ...settings }),
  );
}

export function logFile(bytes, name = 'log') {
  const path = join(tempFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

export const flightsIn = (bytes) => readLog(logFile(bytes), 'log');
