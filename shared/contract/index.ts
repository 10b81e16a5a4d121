import type { z } from 'zod';
import { exportCalls } from './export.ts';
import { importCalls } from './import.ts';
import { airspaceCalls } from './airspace.ts';
import { linkCalls, linkEvents } from './link.ts';
import { logCalls, logEvents } from './logs.ts';
import { mapCalls, mapEvents } from './maps.ts';
import { planningCalls, planningEvents } from './planning.ts';
import { projectCalls } from './projects.ts';
import { qualityCalls } from './quality.ts';
import { terrainCalls, terrainEvents } from './terrain.ts';
import { reliefCalls } from './relief.ts';
import { resumeCalls } from './resume.ts';

/** Every call from the renderer to main. Handlers and client take their types from here. */
export const calls = {
  ...exportCalls,
  ...importCalls,
  ...airspaceCalls,
  ...linkCalls,
  ...logCalls,
  ...mapCalls,
  ...planningCalls,
  ...projectCalls,
  ...qualityCalls,
  ...terrainCalls,
  ...resumeCalls,
  ...reliefCalls,
};

/** Every event from main to the renderer. */
export const events = {
  ...linkEvents,
  ...logEvents,
  ...mapEvents,
  ...planningEvents,
  ...terrainEvents,
};

export type CallName = keyof typeof calls;
export type CallInput<Name extends CallName> = z.input<(typeof calls)[Name]['input']>;
export type CallOutput<Name extends CallName> = z.output<(typeof calls)[Name]['output']>;
export type EventName = keyof typeof events;
export type EventPayload<Name extends EventName> = z.output<(typeof events)[Name]>;
