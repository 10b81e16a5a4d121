import { Refusal } from '../../shared/problem.ts';
import { frameStream, type KnownFrame } from '../formats/mavlink/frame-stream.ts';
import { writeFrame, type Sender } from '../formats/mavlink/frame.ts';
import type { Fields, Message, MessageName } from '../formats/mavlink/messages.ts';
import { linkFault } from './link-fault.ts';
import type { Peer, Port, PortListener } from './port.ts';
import { ResendTimer } from './resend-timer.ts';

/**
 * Ringroute sends no heartbeat under this name. Autopilots watch for a ground station's heartbeat only once they
 * have heard one, so they never miss Ringroute when it leaves.
 */
const self: Sender = { system: 255, component: 190 };
/** MAV_AUTOPILOT_INVALID: what a camera, a gimbal or a ground station says that it is. */
const noAutopilot = 8;
const armedFlag = 128;
/** Heartbeats come every second, so this many are seldom lost together. */
const silenceMs = 5000;

/** All that Ringroute can say to an aircraft. */
type Outgoing = Extract<
  MessageName,
  | 'COMMAND_LONG'
  | 'MISSION_ACK'
  | 'MISSION_CLEAR_ALL'
  | 'MISSION_COUNT'
  | 'MISSION_ITEM_INT'
  | 'MISSION_REQUEST_INT'
  | 'MISSION_REQUEST_LIST'
  | 'PARAM_REQUEST_READ'
  | 'PARAM_SET'
>;

interface Question<Answer> {
  /** Called again for as long as no answer comes. */
  send?(): void;
  /** Gives undefined for a message that is no answer. */
  answer(message: Message): Answer | undefined;
  patienceMs?: number;
  signal?: AbortSignal;
}

/** A conversation with the first autopilot that is heard on a port. */
export class Connection {
  /** Null until an autopilot has been heard. */
  heartbeat: (Fields<'HEARTBEAT'> & { version: 1 | 2 }) | null = null;
  readonly #ending = new AbortController();
  readonly #listeners = new Set<(message: Message) => void>();
  readonly #read = frameStream();
  readonly #resend = new ResendTimer();
  #port: Port | null = null;
  #aircraft: (Sender & { peer: Peer }) | null = null;
  #sequence = 0;
  #heardAt = -Infinity;
  #otherHeardAt = -Infinity;

  static async open(openPort: (listener: PortListener) => Promise<Port>): Promise<Connection> {
    const link = new Connection();
    link.#port = await openPort({
      data: (bytes, from) => link.#receive(bytes, from),
      ended: () => link.#ending.abort(linkFault('link-ended', 'The link to the aircraft has closed.')),
    });
    return link;
  }

  /** Aborts when the port closes, at either end. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  get armed(): boolean {
    return ((this.heartbeat?.base_mode ?? 0) & armedFlag) !== 0;
  }

  get silent(): boolean {
    return this.ended.aborted || performance.now() - this.#heardAt > silenceMs;
  }

  /** Whether another aircraft speaks on this port too. */
  get shared(): boolean {
    return performance.now() - this.#otherHeardAt < silenceMs;
  }

  /** Returns the function that stops listening. */
  listen(listener: (message: Message) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  send<Name extends Outgoing>(name: Name, fields: Partial<Fields<Name>>): void {
    if (!this.#aircraft || this.ended.aborted) return;
    const { peer, system, component } = this.#aircraft;
    const addressed = { ...fields, target_system: system, target_component: component };
    peer.send(writeFrame(self, this.#sequence++, name, addressed));
  }

  /**
   * PX4's USB port may stay silent until it hears a heartbeat. This one has neither a ground station's type,
   * which PX4 watches for, nor its number, which ArduPilot does.
   */
  knock(): void {
    if (this.#aircraft || this.ended.aborted) return;
    const fields = { autopilot: noAutopilot, mavlink_version: 3 };
    this.#port?.peer?.send(writeFrame({ ...self, system: 251 }, this.#sequence++, 'HEARTBEAT', fields));
  }

  /** Gives undefined when patience runs out. The default outlasts the 8 s that ArduPilot keeps a transfer open. */
  ask<Answer>({ send, answer, patienceMs = 10_000, signal }: Question<Answer>): Promise<Answer | undefined> {
    const signals = signal ? [this.ended, signal] : [this.ended];
    return new Promise((resolve, reject) => {
      const askedAt = performance.now();
      let tries = 0;
      let timer: NodeJS.Timeout | undefined;

      const finish = () => {
        clearTimeout(timer);
        stopListening();
        for (const each of signals) each.removeEventListener('abort', abort);
      };
      const abort = () => {
        finish();
        reject(this.ended.aborted ? this.ended.reason : reasonOf(signal));
      };
      const stopListening = this.listen((message) => {
        const value = answer(message);
        if (value === undefined) return;
        if (send) this.#resend.answered(performance.now() - askedAt, tries);
        finish();
        resolve(value);
      });
      const tryAgain = () => {
        if (performance.now() - askedAt >= patienceMs) {
          finish();
          return resolve(undefined);
        }
        tries++;
        timer = setTimeout(tryAgain, this.#resend.waitMs);
        send?.();
      };
      for (const each of signals) each.addEventListener('abort', abort);
      if (signals.some((each) => each.aborted)) abort();
      else tryAgain();
    });
  }

  async close(): Promise<void> {
    this.#ending.abort(cancelled());
    const port = this.#port;
    this.#port = null;
    await port?.close();
  }

  #receive(bytes: Uint8Array, peer: Peer): void {
    const stranger = this.#aircraft !== null && this.#aircraft.peer.name !== peer.name;
    for (const frame of stranger ? frameStream()(bytes) : this.#read(bytes)) this.#take(frame, peer);
  }

  #take({ system, component, version, message }: KnownFrame, peer: Peer): void {
    const beats = message.name === 'HEARTBEAT' && message.fields.autopilot !== noAutopilot;
    if (beats) this.#aircraft ??= { system, component, peer };
    if (!this.#aircraft) return;
    if (system !== this.#aircraft.system || peer.name !== this.#aircraft.peer.name) {
      if (beats) this.#otherHeardAt = performance.now();
      return;
    }
    if (component !== this.#aircraft.component || !isForUs(message)) return;
    this.#heardAt = performance.now();
    if (message.name === 'HEARTBEAT') this.heartbeat = { ...message.fields, version };
    for (const listener of [...this.#listeners]) listener(message);
  }
}

/** A target of 0 is everyone. */
function isForUs({ fields }: Message): boolean {
  if (!('target_component' in fields)) return true;
  return (
    [0, self.system].includes(fields.target_system) && [0, self.component].includes(fields.target_component)
  );
}

function reasonOf(signal?: AbortSignal): Refusal {
  return signal?.reason instanceof Refusal ? signal.reason : cancelled();
}

function cancelled(): Refusal {
  return new Refusal('cancelled', { code: 'cancelled', message: 'Cancelled. Nothing was changed.' });
}
