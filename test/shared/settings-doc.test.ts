import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { aircraftPresets, cameraPresets } from '../../shared/equipment/presets.ts';
import { resolveSettings, settingsSchema } from '../../shared/settings.ts';

const page = readFileSync(new URL('../../docs/reference/settings.md', import.meta.url), 'utf8');
const rows = page
  .split('## Presets')[0]
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) =>
    line
      .split('|')
      .slice(1, 4)
      .map((cell) => cell.replaceAll('`', '').trim()),
  );

/** Longer lists of choices are left to the error message, which gives them all. */
const mostChoices = 12;

/** [key, default, values] for each key of a JSON schema, nested ones included. */
function rowsOf({ properties = {}, required = [] }, prefix = '') {
  return Object.entries(properties).flatMap(([name, property]) => {
    const forms = property.anyOf ?? [property];
    const form = forms.find(({ type }) => type === 'object') ?? forms[0];
    const stated = JSON.stringify(property.default ?? null);
    const absent = required.includes(name) ? 'required' : 'none';
    return [
      [
        prefix + name,
        'default' in property && stated !== '{}' ? stated : absent,
        numberOrWord(forms) ?? valuesOf(form.items ?? form),
      ],
      ...rowsOf(form.items ?? form, `${prefix}${name}${form.items ? '[]' : ''}.`),
    ];
  });
}

/** For a key that is a number or one fixed word. */
function numberOrWord(forms) {
  const choices = forms.flatMap((form) => form.anyOf ?? [form]);
  const word = choices.find((choice) => 'const' in choice);
  return word && `${valuesOf(choices.find(({ type }) => type === 'number'))}, or "${word.const}"`;
}

function valuesOf({ enum: choices, minimum, exclusiveMinimum, maximum }) {
  if (choices?.length <= mostChoices) return choices.join(', ');
  const least = exclusiveMinimum === undefined ? minimum : `over ${exclusiveMinimum}`;
  return least === undefined
    ? expect.any(String)
    : [least, maximum].filter((n) => n !== undefined).join(' to ');
}

test('docs/reference/settings.md gives every key with its default and its range, and no other', () => {
  const byKey = (list) => Object.fromEntries(list.map(([key, ...rest]) => [key, rest]));
  expect(byKey(rows)).toEqual(byKey(rowsOf(z.toJSONSchema(settingsSchema, { io: 'input' }))));
});

test('it lists every preset, and its example is valid', () => {
  for (const presets of [aircraftPresets, cameraPresets]) {
    expect(page).toContain(`** ${presets.map(({ name }) => name).join(', ')}.`);
  }
  expect(resolveSettings(JSON.parse(page.match(/```json([^`]*)/)[1])).camera.name).toBe('Mini 4 Pro');
});
