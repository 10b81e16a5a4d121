import type { Map as MapLibreMap } from 'maplibre-gl';
import { moveCorner, pathsOf } from './corners.ts';
import { editor } from './editor.svelte.ts';
import type { Pointer } from './picking.ts';
import { toLonLat, toWorld, worldPx } from './world.ts';

/** A press that strays no farther is a click. A shaky hand on a trackpad needs a little. */
const clickSlopPx = 4;
const arrows: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'altKey' | 'ctrlKey' | 'metaKey'>;

/** How far an arrow key moves something across and down the map. Empty for any other key. */
export function arrowStepPx({ key, shiftKey }: KeyboardEvent): number[] {
  return arrows[key]?.map((unit) => unit * (shiftKey ? 2 : 20)) ?? [];
}

/** Feeds the map's pointer, keys and view to the editor. Returns the function that stops it. */
export function connectEditor(map: MapLibreMap): () => void {
  const canvas = map.getCanvas();
  const listening = new AbortController();
  let press: { x: number; y: number; taken: boolean; moved: boolean } | undefined;
  /** How many presses in a row were the map's and not the editor's. */
  let plainPresses = 0;

  const pixel = () => 1 / (worldPx * 2 ** map.getZoom());
  const worldAt = (x: number, y: number) => toWorld(map.unproject([x, y]).toArray());

  function pointerAt(x: number, y: number, { shiftKey, altKey, ctrlKey, metaKey }: Modifiers): Pointer {
    return { at: worldAt(x, y), pixel: pixel(), shift: shiftKey, alt: altKey, command: ctrlKey || metaKey };
  }

  function pointerOf(event: MouseEvent): Pointer {
    const { left, top } = canvas.getBoundingClientRect();
    return pointerAt(event.clientX - left, event.clientY - top, event);
  }

  function on<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ) {
    canvas.addEventListener(type, listener, listening);
  }

  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    // A second finger makes it a pinch.
    if (!event.isPrimary) return cancel();
    // The focus leaves a field first, so that what was typed there is not taken for the next selection.
    canvas.focus({ preventScroll: true });
    press = { x: event.clientX, y: event.clientY, taken: editor.press(pointerOf(event)), moved: false };
    plainPresses = press.taken || editor.sketch ? 0 : plainPresses + 1;
    if (press.taken) canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    if (event.buttons === 0) press = undefined;
    if (press && !press.moved && Math.hypot(event.clientX - press.x, event.clientY - press.y) > clickSlopPx) {
      press.moved = true;
      if (press.taken) editor.startDrag();
    }
    if (!press || press.taken) editor.pointer = pointerOf(event);
  });
  on('pointerup', (event) => {
    if (press && !press.moved) editor.click(pointerOf(event));
    else if (press?.taken) editor.drop(pointerOf(event));
    press = undefined;
  });
  on('dblclick', (event) => {
    // A double click also ends a shape.
    if (plainPresses < 2) return;
    map.easeTo({ zoom: map.getZoom() + 1, around: map.unproject([event.offsetX, event.offsetY]) });
  });
  on('pointercancel', cancel);
  on('pointerleave', () => press?.taken || (editor.pointer = null));
  on('contextmenu', (event) => {
    event.preventDefault();
    editor.rightClick(pointerOf(event));
  });
  on('keydown', (event) => {
    if (!keyOnMap(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });

  function cancel() {
    if (press?.taken) editor.escape();
    press = undefined;
  }

  /** Without a mouse, the map moves under a sight at its centre, and the arrows move a chosen corner. */
  function keyOnMap(event: KeyboardEvent): boolean {
    const [dx, dy] = arrowStepPx(event);
    const { sketch, single } = editor;
    if (sketch && (dx !== undefined || event.key === ' ')) {
      if (dx !== undefined) map.panBy([dx, dy], { animate: false });
      const centre = { at: toWorld(map.getCenter().toArray()), pixel: pixel(), alt: event.altKey };
      if (dx === undefined) editor.click(centre);
      else editor.pointer = centre;
      return true;
    }
    const corner = single?.role === 'home' ? { path: 0, index: 0 } : editor.corner;
    if (!single || !corner || dx === undefined) return false;
    const { x, y } = toWorld(pathsOf(single)[corner.path][corner.index]);
    const to = toLonLat({ x: x + dx * pixel(), y: y + dy * pixel() });
    const isHome = single.role === 'home';
    editor.put(isHome ? 'Move home' : 'Move corner', moveCorner(single, corner, to), isHome ? null : corner, {
      merge: true,
    });
    return true;
  }

  function followModifiers({ shiftKey: shift, altKey: alt, key }: KeyboardEvent) {
    if (editor.pointer && (key === 'Shift' || key === 'Alt'))
      editor.pointer = { ...editor.pointer, shift, alt };
  }
  window.addEventListener('keydown', followModifiers, listening);
  window.addEventListener('keyup', followModifiers, listening);

  function followView() {
    const box = { min: worldAt(0, 0), max: worldAt(canvas.clientWidth, canvas.clientHeight) };
    editor.view = { box, pixel: pixel() };
  }
  followView();

  const holdMap = (event: { preventDefault(): void }) => press?.taken && event.preventDefault();
  const subscriptions = [
    map.on('mousedown', holdMap),
    map.on('touchstart', holdMap),
    map.on('moveend', followView),
  ];
  return () => {
    listening.abort();
    for (const subscription of subscriptions) subscription.unsubscribe();
  };
}
