import { distance } from '../../geometry/point.ts';
import { mayFly } from '../flights/fares.ts';
import { flown, type Survey } from '../flights/settle.ts';
import { piecesOf } from '../routing/route-builder.ts';

/**
 * Deals each flight to the least busy aircraft at its home that has a battery for it, which costs no energy.
 * The dearest go first, so a large battery is never spent on a flight while one that needs it still waits.
 * The survey stays as it is if that leaves a flight without an aircraft.
 */
export function shareFlights(survey: Survey): Survey {
  const { job, routes, flights } = survey;
  const swapS = job.settings.fleet?.swapS ?? 0;
  const crew = job.vehicles.map((vehicle, index) => ({ vehicle, index, left: vehicle.batteries, busyS: 0 }));
  const isPinned = (i: number) =>
    Number(piecesOf(routes[i]).some(({ block }) => job.blocks[block].aircraft !== null));
  const dealt = [...routes];
  for (const i of [...flights.keys()].sort(
    (a, b) => isPinned(b) - isPinned(a) || flights[b].energyJ - flights[a].energyJ,
  )) {
    const { home } = job.vehicles[routes[i].vehicle];
    const pieces = piecesOf(routes[i]);
    const [able] = crew
      .filter(
        ({ vehicle, left }) =>
          left > 0 && vehicle.budgetJ >= flights[i].energyJ && distance(vehicle.home, home) === 0,
      )
      .filter(({ vehicle }) => pieces.every((piece) => mayFly(job, vehicle, piece)))
      .sort((a, b) => a.busyS - b.busyS);
    if (!able) return survey;
    dealt[i] = { ...routes[i], vehicle: able.index };
    able.left--;
    able.busyS += flights[i].durationS + swapS;
  }
  return dealt.every(({ vehicle }, i) => vehicle === routes[i].vehicle) ? survey : flown(job, dealt);
}
