import type { Handlers } from '../../shared/contract/define.ts';
import type { FlightRef, linkCalls, LinkStatus } from '../../shared/contract/link.ts';
import type { Flight } from '../../shared/plan.ts';
import { Refusal } from '../../shared/problem.ts';
import { flightNumbered } from '../../shared/progress.ts';
import { parseAddress } from '../link/address.ts';
import { connectAircraft, type Aircraft } from '../link/aircraft.ts';
import { followFlight, type FlightFollower } from '../link/follow-flight.ts';
import { cargoOf } from '../link/items.ts';
import { openPort } from '../link/port.ts';
import { checkAircraft, mendParameter } from '../link/preflight-check.ts';
import { prepareUpload } from '../link/prepare.ts';
import { watchSightings } from '../link/telemetry.ts';
import { upload } from '../link/upload.ts';
import type { ServiceContext } from './context.ts';
import { currentPlan } from './current-plan.ts';

const reportEveryMs = 500;

/** From the pilot's Connect until the link closes. */
interface Session extends Pick<LinkStatus, 'progress' | 'uploaded'> {
  address: string;
  aircraft: Aircraft | null;
  /** Gives up the connecting or the upload that is under way. */
  stop: AbortController;
  /** The end of the line of tasks. The aircraft takes one transfer at a time. */
  last: Promise<unknown>;
}

export function linkHandlers(context: ServiceContext): Handlers<typeof linkCalls> {
  let session: Session | null = null;
  /** Outlasts a session, since a flight is often uploaded by cable and flown by radio. */
  let followed: { ref: FlightRef; follower: FlightFollower; wasUploaded: boolean } | null = null;

  function status(): LinkStatus {
    const { address = null, aircraft = null, progress = null, uploaded = null } = session ?? {};
    const telemetry = aircraft?.telemetry();
    const mark = (!telemetry?.armed || telemetry.silent) && followed?.follower.mark();
    return {
      address,
      aircraft: aircraft && telemetry ? { identity: aircraft.identity, telemetry } : null,
      progress,
      uploaded,
      flown: followed && mark ? { ...followed.ref, brokeOffM: mark.brokeOffM } : null,
    };
  }
  const report = () => context.emit('link.changed', status());

  async function connect(mine: Session): Promise<void> {
    const address = parseAddress(mine.address);
    const aircraft = await connectAircraft((listener) => openPort(address, listener), mine.stop.signal);
    mine.aircraft = aircraft;
    watchSightings(aircraft.link, aircraft.identity, (sighting) => followed?.follower.see(sighting));
    const reporting = setInterval(report, reportEveryMs);
    aircraft.link.ended.addEventListener('abort', () => {
      clearInterval(reporting);
      void disconnect(mine);
    });
  }

  async function disconnect(mine: Session | null): Promise<null> {
    if (!mine) return null;
    mine.stop.abort();
    // A check can be cut short, but a cancelled upload needs the link to clear the aircraft.
    if (mine.progress || !mine.aircraft) await mine.last;
    await mine.aircraft?.link.close();
    if (session === mine) session = null;
    report();
    return null;
  }

  function inTurn<T>(mine: Session, task: () => Promise<T>): Promise<T> {
    const result = mine.last.then(task);
    mine.last = result.catch(() => {});
    return result;
  }

  /** Runs a task on a flight of the current plan, behind the guards of an export. */
  function withFlight<T>(ref: FlightRef, task: (job: Awaited<ReturnType<typeof jobFor>>) => Promise<T>) {
    const mine = session;
    const aircraft = mine?.aircraft;
    if (!aircraft)
      throw new Refusal('input', { code: 'not-connected', message: 'No aircraft is connected.' });
    return inTurn(mine, async () => task(await jobFor(mine, aircraft, ref)));
  }

  async function jobFor(mine: Session, aircraft: Aircraft, ref: FlightRef) {
    const { plan, handedOver } = await currentPlan(context, ref.projectId, ref.key);
    const flight = flightNumbered(plan.flights, ref.flight);
    const prepared = prepareUpload(plan, flight, aircraft.identity.autopilot, true);
    return { mine, aircraft, flight, prepared, handedOver };
  }

  function follow(ref: FlightRef, flight: Flight, wasUploaded: boolean): void {
    followed = { ref, follower: followFlight(flight), wasUploaded };
  }

  context.onClose(async () => void (await disconnect(session)));

  return {
    'link.status': status,

    async 'link.connect'({ address }) {
      if (session) {
        throw new Refusal('input', {
          code: 'connected',
          message: `Disconnect from ${session.address} first.`,
        });
      }
      const mine: Session = {
        address,
        aircraft: null,
        progress: null,
        uploaded: null,
        stop: new AbortController(),
        last: Promise.resolve(),
      };
      session = mine;
      report();
      try {
        await inTurn(mine, () => connect(mine));
      } catch (error) {
        await disconnect(mine);
        throw error;
      }
      report();
      return null;
    },

    'link.disconnect': () => disconnect(session),

    'link.check': ({ units, ...ref }) =>
      withFlight(ref, async ({ mine, aircraft, flight, prepared }) => {
        // The flight may have gone aboard as a file. One in the air, or sent and not yet flown, is the better guess.
        const isAwaited = aircraft.link.armed || (followed?.wasUploaded && !followed.follower.mark());
        if (!followed || !(isAwaited || isSameFlight(followed.ref, ref))) follow(ref, flight, false);
        const aboard = mine.uploaded !== null && isSameFlight(mine.uploaded, ref);
        const findings = await checkAircraft(aircraft, prepared, { home: flight.home, units, aboard });
        return { findings, warnings: prepared.warnings };
      }),

    'link.set': ({ parameter, value, ...ref }) =>
      withFlight(ref, ({ aircraft, prepared }) => mendParameter(aircraft, prepared, parameter, value)),

    'link.upload': (ref) =>
      withFlight(ref, async ({ mine, aircraft: { link, identity }, flight, prepared, handedOver }) => {
        mine.stop = new AbortController();
        mine.progress = { stage: 'sending', fraction: 0 };
        report();
        try {
          await upload(link, cargoOf(prepared, identity.autopilot), {
            signal: mine.stop.signal,
            onProgress: (progress) => Object.assign(mine, { progress, uploaded: null }),
          });
          mine.uploaded = { ...ref, at: Date.now() };
          follow(ref, flight, true);
          const format = identity.autopilot === 'px4' ? 'qgc-px4' : 'ardupilot';
          handedOver({ to: mine.address, formats: [format], files: [], flights: [flight.number] });
          return null;
        } finally {
          mine.progress = null;
          report();
        }
      }),

    'link.cancelUpload'() {
      if (session?.progress) session.stop.abort();
      return null;
    },
  };
}

function isSameFlight(a: FlightRef, b: FlightRef): boolean {
  return a.projectId === b.projectId && a.key === b.key && a.flight === b.flight;
}
