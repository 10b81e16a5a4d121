import { tick } from 'svelte';
import type { Command } from '../commands/commands.svelte.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { layout } from '../shell/layout.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { nextCorner, pathsOf } from './corners.ts';
import { editor } from './editor.svelte.ts';
import { deleteSelection, duplicateSelection, switchFeatures, zoomTo } from './selection-actions.ts';
import { toolButtons } from './tools.ts';

export const nameFieldId = 'feature-name';

const midDrawing = () => !!editor.sketch?.clicks.length;
const needsSelection = () =>
  editor.selected.length > 0 ? null : 'Select something on the map or in the list first.';
const needsOne = () => (editor.single ? null : 'Select one item first.');
const needsShape = () => (editor.single && editor.single.role !== 'home' ? null : 'Select one shape first.');
const needsSite = () => (editor.features.length > 0 ? null : 'Draw or import a region first.');
/** Labels start with a capital, and here they follow a verb. */
const after = (verb: string, label = '') =>
  `${verb} ${label.charAt(0).toLowerCase()}${label.slice(1)}`.trim();

export const editingCommands: Command[] = [
  {
    id: 'edit.undo',
    menu: 'Edit',
    group: 0,
    get label() {
      return after('Undo', midDrawing() ? 'last point' : workspace.history.past.at(-1)?.label);
    },
    shortcut: 'CmdOrCtrl+Z',
    unavailable: () =>
      midDrawing() || workspace.history.past.length > 0 ? null : 'There is nothing to undo.',
    run: () => (midDrawing() ? editor.takeBack() : workspace.undo()),
  },
  {
    id: 'edit.redo',
    menu: 'Edit',
    group: 0,
    get label() {
      return after('Redo', workspace.history.future.at(-1)?.label);
    },
    shortcut: 'CmdOrCtrl+Shift+Z',
    alias: 'CmdOrCtrl+Y',
    unavailable: () =>
      !midDrawing() && workspace.history.future.length > 0 ? null : 'There is nothing to redo.',
    run: () => workspace.redo(),
  },
  {
    id: 'edit.select-all',
    menu: 'Edit',
    group: 1,
    label: 'Select all',
    shortcut: 'CmdOrCtrl+A',
    unavailable: needsSite,
    run: selectAll,
  },
  {
    id: 'edit.next-corner',
    menu: 'Edit',
    group: 1,
    label: 'Select next corner',
    shortcut: '.',
    unavailable: needsShape,
    run: () => stepCorner(1),
  },
  {
    id: 'edit.previous-corner',
    menu: 'Edit',
    group: 1,
    label: 'Select previous corner',
    shortcut: ',',
    unavailable: needsShape,
    run: () => stepCorner(-1),
  },
  {
    id: 'edit.rename',
    menu: 'Edit',
    group: 2,
    label: 'Rename',
    shortcut: 'F2',
    unavailable: needsOne,
    run: rename,
  },
  {
    id: 'edit.coordinates',
    menu: 'Edit',
    group: 2,
    label: 'Edit coordinates…',
    unavailable: needsShape,
    run: () => (editor.typing = { replaces: { feature: editor.single!, path: editor.corner?.path ?? 0 } }),
  },
  {
    id: 'edit.switch',
    menu: 'Edit',
    group: 2,
    label: 'Switch on or off',
    shortcut: 'O',
    unavailable: needsSelection,
    run: () => switchFeatures(editor.selected, !editor.selected.every(({ enabled }) => enabled)),
  },
  {
    id: 'edit.duplicate',
    menu: 'Edit',
    group: 2,
    label: 'Duplicate',
    shortcut: 'CmdOrCtrl+D',
    unavailable: needsSelection,
    run: duplicateSelection,
  },
  {
    id: 'edit.delete',
    menu: 'Edit',
    group: 2,
    label: 'Delete',
    shortcut: 'Delete',
    alias: 'Backspace',
    unavailable: () => (editor.sketch ? null : needsSelection()),
    run() {
      if (editor.sketch) editor.takeBack();
      else if (editor.corner) editor.removeCorner(editor.corner);
      else deleteSelection();
    },
  },

  ...toolButtons.map(({ id, label, tool, role, group }, at): Command => ({
    id,
    menu: 'Draw',
    group,
    label,
    shortcut: String(at + 1),
    // A rectangle or a circle keeps the role in hand, so that "no-fly zone, then circle" draws a round zone.
    run: () =>
      editor.use(tool, role ?? (tool === 'rectangle' || tool === 'circle' ? editor.sketch?.role : undefined)),
  })),
  {
    id: 'draw.coordinates',
    menu: 'Draw',
    group: 3,
    label: 'Type coordinates…',
    shortcut: 'K',
    run: () => (editor.typing = {}),
  },
  {
    id: 'draw.snapping',
    menu: 'Draw',
    group: 3,
    get label() {
      return `Turn snapping ${editor.snapping ? 'off' : 'on'}`;
    },
    shortcut: 'S',
    run: () => preferences.set('snapping', !editor.snapping),
  },

  {
    id: 'view.zoom-in',
    menu: 'View',
    group: 1,
    label: 'Zoom in',
    shortcut: 'Plus',
    alias: '=',
    run: () => mapView.map?.zoomIn(),
  },
  {
    id: 'view.zoom-out',
    menu: 'View',
    group: 1,
    label: 'Zoom out',
    shortcut: '-',
    run: () => mapView.map?.zoomOut(),
  },
  {
    id: 'view.site',
    menu: 'View',
    group: 1,
    label: 'Zoom to the site',
    shortcut: 'F',
    unavailable: needsSite,
    run: () => zoomTo(editor.wholeSite),
  },
  {
    id: 'view.selection',
    menu: 'View',
    group: 1,
    label: 'Zoom to the selection',
    shortcut: 'Shift+F',
    unavailable: needsSelection,
    run: () => zoomTo(editor.selected),
  },
];

/** What the map itself answers to, for the list of shortcuts. */
export const mapGestures: [action: string, keys: string][] = [
  ['Finish the shape', 'Enter'],
  ['Cancel, or deselect', 'Esc'],
  ['Square the corners', 'Hold Shift'],
  ['Reverse snapping', 'Hold Alt'],
  ['Add to the selection', 'Shift+Click'],
  ['Move the selected shape', 'CmdOrCtrl+Drag'],
  ['Delete a corner, or steer a field', 'Right-click'],
  ['Paste coordinates', 'CmdOrCtrl+V'],
  ['Pan, or move a corner or home', 'Arrows'],
  ['Put a point at the centre', 'Space'],
];

function selectAll() {
  editor.use(null);
  editor.select(editor.features.map(({ id }) => id));
}

function stepCorner(step: 1 | -1) {
  const feature = editor.single!;
  const corner = nextCorner(feature, editor.corner, step);
  const position = pathsOf(feature)[corner.path][corner.index];
  editor.select([feature.id], corner);
  mapView.keepInView(position);
  mapView.focus();
}

async function rename() {
  layout.tab = 'site';
  await tick();
  const field = document.getElementById(nameFieldId) as HTMLInputElement;
  field.focus();
  field.select();
}
