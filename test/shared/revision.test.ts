import { expect, test } from 'vitest';
import { documentKey } from '../../shared/project.ts';
import { lockedPlan, progressOf, withMarksKept } from '../../shared/revision.ts';
import { fieldDocument } from '../support/documents.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const document = fieldDocument();
const exported = [{ serial: 1, job: 1, document, planned: { key: documentKey(document) } }];
const marks = [{ flight: 1, brokeOffM: null }];
const progress = {
  marks,
  done: [siteBuilder().done(rectangle(0, 0, 50, 50))],
  doneM2: 1,
  leftM2: 1,
  warnings: [],
};
const windy = (of) => ({ ...of, settings: { ...of.settings, wind: { speedMps: 5, fromDeg: 0 } } });
const revising = (of, keeping = 'untouched') => ({ ...of, revises: { serial: 1, keeping, flown: [] } });

test('a plan is locked until a revision is asked for, and again once that has gone out', () => {
  expect(lockedPlan(windy(document), exported)).toBe(exported[0]);
  expect(lockedPlan(revising(document), exported)).toBeNull();
  expect(lockedPlan(revising(document), [...exported, { serial: 2 }])).toEqual({ serial: 2 });
});

test('marks on an exported plan outlast an edit, and a revision plans around them', () => {
  const marked = { ...document, progress };
  const edited = withMarksKept(marked, windy(marked), exported);
  expect([progressOf(edited, exported).marks, edited.site]).toEqual([marks, document.site]);
  expect(withMarksKept(edited, revising(edited), exported).revises.flown).toEqual(marks);
});

test('marks made on another plan never tick an exported flight of the same number', () => {
  const other = { ...fieldDocument(300), progress };
  expect(progressOf(other, exported)).toBeUndefined();
  expect(withMarksKept(other, windy(other), exported).site.features).toContain(progress.done[0]);
  const ofEarlierJob = { ...document, progress: { ...progress, job: 1 } };
  expect(progressOf(ofEarlierJob, [...exported, { ...exported[0], serial: 2, job: 2 }])).toBeUndefined();
  expect(progressOf(revising(ofEarlierJob, 'nothing'), exported)).toBeUndefined();
});
