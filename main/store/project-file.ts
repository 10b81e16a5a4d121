import { z } from 'zod';
import { logbookEntrySchema, type LogbookEntry } from '../../shared/logbook.ts';
import { Refusal, type Problem } from '../../shared/problem.ts';
import type { ExportedPlan } from '../../shared/project.ts';
import { parseExported, parseState, type ProjectState } from './project-state.ts';
import { attempt } from './tables.ts';

const format = 'ringroute-project';
const version = 2;

const headerSchema = z.object({ format: z.literal(format), version: z.int().min(1) });

/** The part of a terrain file that the project needs. */
const carriedTerrainSchema = z.object({
  /** The id of the file's handle in the document, and the hash of the whole file. */
  id: z.string(),
  hash: z.string(),
  /** A terrain file of its own, in base64. */
  window: z.string(),
});
export type CarriedTerrain = z.infer<typeof carriedTerrainSchema>;

const parts = z.array(z.unknown()).default([]);
const bodySchema = z.object({
  name: z.string().trim().min(1).max(200),
  exported: parts,
  logbook: parts,
  terrain: parts,
});

export interface ProjectFile extends ProjectState {
  name: string;
  exported: ExportedPlan[];
  logbook: LogbookEntry[];
  terrain: CarriedTerrain[];
}

/** A `.ringroute` file: one JSON object with all of a project but its snapshots. */
export function writeProjectFile(
  project: Pick<ProjectFile, 'name' | 'document' | 'planned'> & Partial<ProjectFile>,
): string {
  const { name, document, planned, exported, logbook, terrain } = project;
  return `${JSON.stringify({ format, version, name, document, planned, exported, logbook, terrain })}\n`;
}

/** Refuses a file whose site is damaged. Any other damaged part is left out, with a notice. */
export function readProjectFile(fileName: string, bytes: Uint8Array): ProjectFile & { notices: Problem[] } {
  const refuse = (code: string, fault: string) =>
    new Refusal('input', { code, message: `${fileName} ${fault}.` });

  const content: unknown = attempt(() => JSON.parse(new TextDecoder().decode(bytes)));
  if (content === undefined) {
    throw refuse('bad-project-file', 'is not a Ringroute project, or was cut short when it was copied');
  }
  const header = headerSchema.safeParse(content);
  if (!header.success) throw refuse('bad-project-file', 'is not a Ringroute project');
  if (header.data.version > version) {
    throw refuse(
      'project-file-newer',
      `was saved by a newer Ringroute (format ${header.data.version}; this one reads up to ${version}). Update Ringroute to open it`,
    );
  }
  try {
    const body = bodySchema.parse(content);
    const state = parseState(content);
    const soundOf = <T>(stored: unknown[], title: string, parse: (part: unknown) => T): T[] => {
      const sound = stored.flatMap((part) => attempt(() => [parse(part)]) ?? []);
      const message = `${title} in ${fileName} was damaged, and is left out.`;
      if (sound.length < stored.length) state.notices.push({ code: 'part-damaged', message });
      return sound;
    };
    return {
      ...state,
      name: body.name,
      exported: soundOf(body.exported, 'The record of an export', parseExported),
      logbook: soundOf(body.logbook, 'A flight of the logbook', (part) => logbookEntrySchema.parse(part)),
      terrain: soundOf(body.terrain, 'Terrain', (part) => carriedTerrainSchema.parse(part)),
    };
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    const [{ path, message }] = error.issues;
    throw refuse('bad-project-file', `is damaged at ${path.join('.')}: ${message}`);
  }
}
