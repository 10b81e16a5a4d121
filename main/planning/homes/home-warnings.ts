import { homeName, homeOfFlight, isSuggested } from '../../../shared/crew.ts';
import { flightsByHome, type Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import { active, placedHomeId, type FeatureOf, type Site } from '../../../shared/site.ts';
import { formatHeight } from '../../../shared/units.ts';
import type { Job } from '../job.ts';

/** Level flights from homes that differ by this share of the height give photos of plainly different scale. */
const unevenShare = 0.15;

/** What the pilot of a lone aircraft must know of its homes. */
export function homeWarnings(job: Job, site: Site, flights: Flight[]): Problem[] {
  if (job.settings.fleet) return [];
  const homes = active(site, 'home');
  const warnings = unconfirmed(homes);
  if (homes.length < 2) return warnings;
  const firsts = flightsByHome(flights).map(([first]) => first);
  return [
    ...warnings,
    ...unused(site, firsts),
    ...statedElevation(job, site, firsts),
    ...uneven(job, site, firsts),
  ];
}

/** The one home that is placed for want of any has its own warning. */
function unconfirmed(homes: FeatureOf<'home'>[]): Problem[] {
  const suggested = homes.filter((home) => isSuggested(home) && home.id !== placedHomeId);
  if (suggested.length === 0) return [];
  const [{ id, name, position }, ...others] = suggested;
  const subject = others.length
    ? `${suggested.map((home) => quote(home.name)).join(', ')} are only suggestions. Confirm or move each`
    : `${quote(name)} at ${formatPosition(position)} is only a suggestion. Confirm or move it`;
  const message = `${subject} before you fly: nobody has seen the ground there.`;
  return [{ code: 'home-suggested', featureId: id, at: position, message }];
}

/** Once some ground is flown, a home may well have done its work. */
function unused(site: Site, firsts: Flight[]): Problem[] {
  const used = new Set(firsts.map((flight) => homeOfFlight({ site }, flight)));
  const idle = active(site, 'home').filter((home) => !used.has(home));
  if (idle.length === 0 || active(site, 'done').length > 0) return [];
  const message = `No flight starts from ${idle.map(({ name }) => quote(name)).join(', ')}: the ground is flown from a home that is nearer, or that saves a move.`;
  return [{ code: 'homes-unused', featureId: idle[0].id, message }];
}

function statedElevation(
  { settings: { homeElevationM }, terrain }: Job,
  site: Site,
  firsts: Flight[],
): Problem[] {
  const [first] = active(site, 'home');
  if (homeElevationM === null || firsts.every((flight) => homeOfFlight({ site }, flight) === first))
    return [];
  const others = terrain
    ? 'The terrain gives how much higher the others are.'
    : 'That of the others is not known without terrain.';
  const wording = worded(
    (units) =>
      `The home elevation of ${formatHeight(homeElevationM, units)} is taken for ${quote(first.name)} only. ${others}`,
  );
  return [{ code: 'elevation-of-first-home', setting: 'homeElevationM', ...wording }];
}

/** A level flight keeps its height above its own home, so the flights of two homes are as far apart as those are. */
function uneven({ settings, terrain, layers }: Job, site: Site, firsts: Flight[]): Problem[] {
  if (settings.terrain.follow || firsts.length < 2) return [];
  if (!terrain) {
    const message =
      'Each flight’s height is above its own home. Where one home is higher than another, so are its flights: load terrain to check.';
    return [{ code: 'homes-heights-unknown', setting: 'terrain', message }];
  }
  const known = firsts
    .map((flight) => ({ name: quote(homeName({ site }, flight)), metres: terrain.elevationM(flight.home) }))
    .filter(({ metres }) => Number.isFinite(metres))
    .sort((a, b) => a.metres - b.metres);
  const [low, high] = [known[0], known[known.length - 1]];
  const heightM = Math.min(...layers.map(({ capture }) => capture.heightM));
  if (!low || high.metres - low.metres < unevenShare * heightM) return [];
  const wording = worded(
    (units) =>
      `${high.name} is ${formatHeight(Math.round(high.metres - low.metres), units)} higher than ${low.name}, and so are its flights. ` +
      'Turn on terrain following to keep one height above the ground.',
  );
  return [{ code: 'homes-heights-differ', setting: 'terrain', ...wording }];
}
