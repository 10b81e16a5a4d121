import { statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import type { Handlers } from '../../shared/contract/define.ts';
import type { exportCalls } from '../../shared/contract/export.ts';
import { Refusal } from '../../shared/problem.ts';
import { exportPlan } from '../formats/export/export-plan.ts';
import { leftoverNames } from '../formats/export/file-names.ts';
import { planGeoJson } from '../formats/export/plan-geojson.ts';
import { briefing } from '../formats/export/report/report.ts';
import { utf8 } from '../formats/export/text.ts';
import type { ExportFile } from '../formats/export/writer.ts';
import type { ServiceContext } from './context.ts';
import { currentPlan } from './current-plan.ts';
import { replaceFiles } from './replace-files.ts';

type Request = z.output<(typeof exportCalls)['export.preview']['input']>;

export function exportHandlers(context: ServiceContext): Handlers<typeof exportCalls> {
  async function build({ projectId, key, formats, ...options }: Request) {
    const current = await currentPlan(context, projectId, key);
    const { name, plan, fieldwork } = current;
    const exports = [...new Set(formats)].map((format) =>
      exportPlan(plan, format, { name, ...fieldwork, ...options }),
    );
    const geoJson: ExportFile = { name: 'plan.geojson', bytes: utf8(planGeoJson(plan)) };
    return {
      ...current,
      files: [...exports.flatMap((each) => each.files), geoJson],
      warnings: exports.flatMap((each) => each.warnings),
    };
  }

  return {
    async 'export.preview'(request) {
      const built = await build(request);
      return {
        files: built.files.map(({ bytes, ...file }) => ({ ...file, sizeBytes: bytes.length })),
        warnings: built.warnings,
      };
    },

    async 'export.briefing'({ projectId, key, units }) {
      const { name, plan, fieldwork } = await currentPlan(context, projectId, key);
      return { html: briefing(plan, { ...fieldwork, name, units }) };
    },

    async 'export.write'({ folder, agreed, ...request }) {
      const built = await build(request);
      const path = context.files.path(folder);
      const names = built.files.map(({ name }) => name);
      const present = await readdir(path);
      const replaces = names.filter((name) => isTaken(path, name));
      const removes = request.formats.flatMap((format) => leftoverNames(present, names, built.name, format));
      if (![...replaces, ...removes].every((name) => agreed.includes(name))) {
        return { written: [], replaces, removes };
      }
      await replaceFiles(path, { write: built.files, remove: [...new Set([...replaces, ...removes])] });
      const flights = built.plan.flights.map(({ number }) => number);
      built.handedOver({ to: folder.name, formats: request.formats, files: names, flights });
      return { written: names, replaces, removes };
    },
  };
}

/** Asks the file system, which may hold `north.kml` and `North.kml` to be one file. */
function isTaken(folder: string, name: string): boolean {
  const stats = statSync(join(folder, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats !== undefined;
  throw new Refusal('input', {
    code: 'folder-in-the-way',
    message: `${name} is a folder there, so the file cannot be written. Choose another place.`,
  });
}
