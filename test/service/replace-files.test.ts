import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { replaceOutput } from '../../main/hosts/cli/output-folder.ts';
import { replaceFiles } from '../../main/service/replace-files.ts';
import { tempFolder } from '../support/service.ts';

const disk = vi.hoisted(() => ({ refuses: () => false }));
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const busy = Object.assign(new Error('busy'), { code: 'EBUSY' });
  const rename = (from, to) =>
    !from.endsWith('.partial') && disk.refuses(from, to) ? Promise.reject(busy) : real.rename(from, to);
  return { ...real, rename };
});

const flights = (count, text) =>
  Array.from({ length: count }, (_, i) => ({ name: `North-litchi-0${i + 1}.csv`, bytes: Buffer.from(text) }));
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() && readFileSync(join(folder, entry.name), 'utf8'),
    ]),
  );
const replacement = { write: flights(2, 'new'), remove: flights(3, 'old').map(({ name }) => name) };

function folderOfOldPlan() {
  const folder = tempFolder();
  for (const { name, bytes } of flights(3, 'old')) writeFileSync(join(folder, name), bytes);
  return folder;
}

/** The rename after `sound` others fails however often it is tried. */
function stickAfter(sound) {
  let [count, stuck] = [0, ''];
  disk.refuses = (from) => (count++ === sound ? (stuck = from) : stuck) === from;
}

it('outlasts a file that is held for a moment', async () => {
  const folder = folderOfOldPlan();
  let tries = 0;
  disk.refuses = () => ++tries % 3 !== 0;
  await replaceFiles(folder, replacement);
  expect(Object.values(contents(folder))).toEqual(['new', 'new']);
});

it.each([0, 1, 2, 3, 4])('leaves the old plan whole when the rename after %i others fails', async (sound) => {
  const folder = folderOfOldPlan();
  const before = contents(folder);
  stickAfter(sound);
  await expect(replaceFiles(folder, replacement)).rejects.toThrow(
    /is using .*North-litchi.*Nothing in .* was changed/,
  );
  expect(contents(folder)).toEqual(before);
});

it('keeps the old files apart, and says where, when it cannot even roll back', async () => {
  const folder = folderOfOldPlan();
  let count = 0;
  disk.refuses = () => ++count > 4;
  const { message } = await replaceFiles(folder, replacement).catch((error) => error);
  expect(Object.values(contents(folder))).not.toContain('old');
  expect(Object.values(contents(/fly nothing.*files are in (.*)\.$/.exec(message)[1]))).toEqual([
    'old',
    'old',
    'old',
  ]);
});

it.each([0, 1, 2, 3, 4, 5, 6])('rolls the command line back too, after %i renames', async (sound) => {
  const folder = tempFolder();
  disk.refuses = () => false;
  await replaceOutput(folder, 'North', flights(3, 'old'), []);
  writeFileSync(join(folder, 'North-litchi-02.csv'), 'edited');
  const before = contents(folder);
  stickAfter(sound);
  await expect(replaceOutput(folder, 'North', flights(2, 'new'), [])).rejects.toThrow(
    /Nothing in .* was changed/,
  );
  expect(contents(folder)).toEqual(before);
});
