import { controllerProblem, controllers, isController } from '../../../shared/controllers.ts';
import type { Problem } from '../../../shared/problem.ts';
import { fileLoad } from '../flights/load.ts';
import type { Judge } from './finding.ts';

/** Each flight is within the limits of every controller that it is planned for. */
export const controller: Judge = (job, flights) => {
  const { settings } = job;
  const titles = [...new Set(settings.formats)]
    .filter(isController)
    .map((format) => controllers[format].title);
  if (titles.length === 0) return null;
  const names = new Intl.ListFormat('en-GB').format(titles);
  const broken = flights.flatMap((flight): Problem[] => {
    const problem = controllerProblem(flight, settings);
    if (problem) return [problem];
    if (fileLoad(job, flight) <= 1) return [];
    const message = `Flight ${flight.number} is too long, or has too many waypoints, for ${names}.`;
    return [{ code: 'controller-limit', setting: 'formats', message }];
  });
  // The flights mostly share a fault, and its cure.
  return { claim: { message: `Every flight fits ${names}` }, broken: broken.slice(0, 1) };
};
