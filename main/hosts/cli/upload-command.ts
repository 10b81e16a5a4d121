import { InvalidArgumentError, type Command } from 'commander';
import { describeAutopilot, type Finding, type UploadProgress } from '../../../shared/contract/link.ts';
import { suggestedHomes } from '../../../shared/mission/conduct.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import { Refusal, reworded } from '../../../shared/problem.ts';
import { flightNumbered } from '../../../shared/progress.ts';
import { formatCount } from '../../../shared/units.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { readWholePlan } from '../../formats/geojson/read-plan-geojson.ts';
import { readImportFiles } from '../../formats/import/read-from-disk.ts';
import { parseAddress } from '../../link/address.ts';
import { connectAircraft, type Aircraft } from '../../link/aircraft.ts';
import { cargoOf } from '../../link/items.ts';
import { openPort } from '../../link/port.ts';
import { checkAircraft, checkPosition } from '../../link/preflight-check.ts';
import { prepareUpload } from '../../link/prepare.ts';
import { upload } from '../../link/upload.ts';
import { printProblem } from './print.ts';

export function addUploadCommand(program: Command): void {
  program
    .command('upload')
    .description('send one flight and its fence to an ArduPilot or PX4 aircraft, and check the aircraft')
    .argument('<PLAN>', 'a plan.geojson')
    .requiredOption('--flight <N>', 'which flight', parseFlight)
    .requiredOption('--link <LINK>', 'tcp:HOST:PORT, udp:PORT or serial:PATH[:BAUD]')
    .action(uploadCommand);
}

function parseFlight(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Flights are numbered from 1.');
}

/** What can be refused without the aircraft is refused before the link is opened. */
async function uploadCommand(path: string, flags: { flight: number; link: string }): Promise<void> {
  const address = parseAddress(flags.link);
  const [{ bytes }] = await readImportFiles([path]);
  const plan = await readWholePlan(path, bytes);
  const flight = flightNumbered(plan.flights, flags.flight);
  const [unkept] = verdictOf(plan).problems;
  if (unkept) {
    throw new Refusal(
      'promise',
      reworded(unkept, (message) => `This plan must not be flown, so it is not uploaded. ${message}`),
    );
  }

  const aircraft = await connectAircraft((listener) => openPort(address, listener));
  try {
    console.log(`Connected to ${describeAutopilot(aircraft.identity)}.`);
    await uploadAndCheck(aircraft, plan, flight);
  } finally {
    await aircraft.link.close();
  }
}

async function uploadAndCheck(aircraft: Aircraft, plan: Plan, flight: Flight): Promise<void> {
  const { link, identity } = aircraft;
  // An aircraft that stands on a suggested home has made it the real one.
  const needsHome =
    suggestedHomes(plan).length > 0 && (await checkPosition(aircraft, flight.home, 'metric')).state !== 'ok';
  const prepared = prepareUpload(plan, flight, identity.autopilot, needsHome);
  for (const warning of prepared.warnings) printProblem('warning', warning);

  await untilInterrupted((signal) =>
    upload(link, cargoOf(prepared, identity.autopilot), { signal, onProgress }),
  );
  const { mission, fence } = prepared;
  const fenced = fence.length > 0 ? `a fence of ${formatCount(fence.length, 'corner')}` : 'no fence';
  console.log(
    `Flight ${flight.number} is aboard and verified: ${formatCount(mission.length, 'item')} and ${fenced}.`,
  );

  const findings = await checkAircraft(aircraft, prepared, {
    home: flight.home,
    units: 'metric',
    aboard: true,
  });
  const open = findings.filter(({ state }) => state !== 'ok');
  for (const finding of open)
    printProblem('warning', { code: finding.state, message: describeFinding(finding) });
  const advice = open.length > 0 ? ' No parameter was changed: see to the warnings before you fly.' : '';
  console.log(
    `Pre-flight check: ${findings.length - open.length} of ${findings.length} as planned.${advice}`,
  );
}

/** A long mission takes minutes by radio. The next line that is printed overwrites this one. */
function onProgress({ fraction }: UploadProgress): void {
  if (process.stderr.isTTY) process.stderr.write(`${Math.floor(100 * fraction)} %  \r`);
}

/** The first Ctrl+C leaves time to clear the aircraft. A second ends the program at once. */
async function untilInterrupted(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  const signals = ['SIGINT', 'SIGTERM'];
  for (const name of signals) process.once(name, interrupt);
  try {
    await work(interruption.signal);
  } finally {
    for (const name of signals) process.off(name, interrupt);
  }
}

function describeFinding({ topic, parameter, needed, found, state }: Finding): string {
  const subject = parameter ? `${topic} (${parameter})` : topic;
  return `${subject}${state === 'unknown' ? ' is not checked' : ''}: found ${found}; the plan needs ${needed}.`;
}
