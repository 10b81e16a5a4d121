import { crewStays } from '../../../../shared/crew.ts';
import { padRule } from '../../../../shared/fleet.ts';
import { describeReturnHeight, lostLinkNames } from '../../../../shared/mission/conduct.ts';
import { heightRange, safeReturnM } from '../../../../shared/mission/route.ts';
import { totalsOf, type Plan } from '../../../../shared/plan.ts';
import { active } from '../../../../shared/site.ts';
import { formatCount, formatHeight, formatSpeed, type Units } from '../../../../shared/units.ts';
import { markup, type Content } from '../markup.ts';

/** What to tick off, with this plan's own figures. */
export function checklist(plan: Plan, units: Units): Content {
  const { wind, terrain, fleet, lostLinkAction } = plan.settings;
  const { flights, photos } = totalsOf(plan);
  const topM = Math.ceil(heightRange(plan.flights.flatMap((f) => f.waypoints)).highM);
  const onThePad = padRule(plan);
  const lists = {
    'Before leaving': [
      'Airspace, notices and permissions checked for the day',
      wind.speedMps > 0
        ? `Forecast near the planned wind: ${formatSpeed(wind.speedMps, units)} from ${wind.fromDeg}°`
        : 'Forecast calm: the plan allows for no wind',
      `Charge for ${formatCount(flights, 'flight')}, and the controller charged`,
      `Card space for at least ${formatCount(photos, 'photo')}`,
      'Every flight loaded, and its path compared with this map',
    ],
    'Before each take-off': [
      crewStays(plan).length > 0
        ? 'Aircraft on this flight’s own home, with a satellite fix and home recorded anew'
        : 'Aircraft on the planned home, with a satellite fix and home recorded',
      terrain.follow
        ? 'Trees, masts and wires clear: terrain data may not show them'
        : `Ground, trees and wires clear: heights are above home, up to ${formatHeight(topM, units)}`,
      `Return height ${describeReturnHeight(plan, units)}`,
      `Height limit at least ${formatHeight(Math.max(safeReturnM(plan.flights), topM), units)}`,
      `On a lost link: ${lostLinkNames[lostLinkAction].toLowerCase()}`,
      ...(active(plan.site, 'no-fly').length > 0
        ? ['Ready to take over: return-to-home ignores the no-fly zones']
        : []),
      'Battery full, propellers sound, lens clean, focus and exposure set',
      ...(fleet
        ? [
            `Lift-off within ${fleet.timingToleranceS} s of the listed time, which keeps the aircraft apart`,
            'Airspace watched on any return-to-home, which ignores the timetable',
          ]
        : []),
      ...(onThePad ? [onThePad] : []),
    ],
    'After each landing': [
      'Photo count near the plan’s, and a few photos sharp',
      'Battery left written in the table of flights',
    ],
  };
  const groups = Object.entries(lists).map(
    ([title, items]) =>
      markup`<div><h3>${title}</h3><ul>${items.map((item) => markup`<li>${item}</li>`)}</ul></div>`,
  );
  return markup`<div class="checklist">${groups}</div><p class="sign"><span>Pilot</span><span>Date flown</span><span>Signature</span></p>`;
}
