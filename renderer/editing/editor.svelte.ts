import { z } from 'zod';
import { isSuggested } from '../../shared/crew.ts';
import { active, isZone, roleNames, verticesOf, type Feature, type LonLat } from '../../shared/site.ts';
import { foundTownAt } from '../basemap/found-place.svelte.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { layout } from '../shell/layout.svelte.ts';
import { toast } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { insertCorner, moveCorner, pathsOf, removeCorner, shifted, type Corner } from './corners.ts';
import { dragDraft, sketchDraft, type Draft } from './draft.ts';
import { newFeature, titleOf, withHole, type AreaRole } from './features.ts';
import {
  contains,
  featureAt,
  handleAt,
  handlesOf,
  sideAt,
  snap,
  type Handle,
  type Pointer,
} from './picking.ts';
import {
  aim,
  click,
  faultOf,
  kindOf,
  pointsOf,
  spansTwoClicks,
  type Kind,
  type Sketch,
  type Tool,
} from './sketch.ts';
import { toLonLat, type Box, type World } from './world.ts';

/** What is held: a handle or, with none, the whole feature. */
interface Grip {
  feature: Feature;
  handle?: Handle;
  from: World;
}

const usualCorridorWidthM = 40;

/** The tool in hand and the gesture under way. The document changes only when a gesture ends. */
class Editor {
  /** Null with the select tool. */
  sketch = $state.raw<Sketch | null>(null);
  pointer = $state.raw<Pointer | null>(null);
  view = $state.raw<{ box: Box; pixel: number } | null>(null);
  corridorWidthM = $state(usualCorridorWidthM);
  /** Whether the home tool adds a home where there is one already. */
  addsHome = $state(false);
  /** The dialog for typed coordinates: its first text, and the path that it replaces, if any. */
  typing = $state.raw<{ text?: string; replaces?: { feature: Feature; path: number } } | null>(null);
  #grip = $state.raw<Grip | null>(null);
  #dragging = $state(false);
  #corner = $state.raw<(Corner & { id: string }) | null>(null);

  readonly snapping = $derived(preferences.get('snapping', z.boolean(), true));
  /** Published airspace is not the pilot's to reshape. */
  readonly features = $derived(workspace.document.site.features.filter((feature) => !isZone(feature)));

  /** The home that the planner placed for want of one. Dragging it makes it the pilot's own. */
  readonly placedHome = $derived.by(() => {
    const { site } = workspace.document;
    if (active(site, 'home').length > 0 || active(site, 'region', 'corridor').length === 0) return;
    const placed = workspace.planned?.plan.site.features.find(({ role }) => role === 'home');
    return placed && newFeature('home', verticesOf(placed), 0, this.features);
  });

  /** What "zoom to the site" shows. A fence or a zone can be far larger than the survey, so it counts only alone. */
  readonly wholeSite = $derived.by(() => {
    const flown = this.features.filter(
      ({ role, enabled }) => enabled && role !== 'fence' && role !== 'no-fly',
    );
    return flown.some(({ role }) => role !== 'home') ? flown : this.features;
  });

  readonly selected = $derived.by(() => {
    const ids = new Set(workspace.selection);
    return this.features.filter(({ id }) => ids.has(id));
  });
  /** The feature whose corners can be edited. */
  readonly single = $derived(this.selected.length === 1 && !this.sketch ? this.selected[0] : undefined);
  readonly corner = $derived.by((): Corner | null => {
    const [corner, feature] = [this.#corner, this.single];
    return corner && feature?.id === corner.id && pathsOf(feature)[corner.path]?.[corner.index]
      ? corner
      : null;
  });

  readonly handles = $derived(
    this.single && this.view ? handlesOf(this.single, this.view.box, this.view.pixel) : [],
  );
  readonly aim = $derived(
    this.sketch && this.pointer && aim(this.sketch, this.pointer, this.#snapTargets(this.pointer)),
  );
  readonly hoveredHandle = $derived(
    this.pointer && !this.#dragging ? this.#handleAt(this.pointer) : undefined,
  );
  readonly hovered = $derived(
    this.pointer && !this.sketch && !this.#dragging ? this.#featureAt(this.pointer) : undefined,
  );

  /** The held feature as it would be if it were dropped now. */
  readonly dragged = $derived.by(() => {
    const [grip, pointer] = [this.#grip, this.pointer];
    if (!grip || !pointer || !this.#dragging) return null;
    const { feature, handle, from } = grip;
    if (!handle) return { feature: shifted(feature, { x: pointer.at.x - from.x, y: pointer.at.y - from.y }) };
    const snapped = snap(this.#snapTargets(pointer, feature), pointer);
    const place = handle.adds ? insertCorner : moveCorner;
    return { feature: place(feature, handle, snapped ?? toLonLat(pointer.at)), corner: handle, snapped };
  });

  readonly scale = $derived({ units: preferences.units, pixel: this.view?.pixel ?? 1 });
  readonly draft = $derived.by((): Draft | null => {
    if (this.sketch) return sketchDraft(this.sketch, this.aim, this.corridorWidthM, this.scale);
    return this.#grip && this.dragged && dragDraft(this.#grip.feature, this.dragged, this.scale);
  });

  use(tool: Tool | null, role: AreaRole = 'region') {
    this.#letGo();
    this.sketch = tool && { tool, role, clicks: [] };
    this.addsHome = false;
    // The hole and home tools act on the selection.
    if (tool && tool !== 'hole' && tool !== 'home') workspace.selection = [];
    if (tool) mapView.focus();
  }

  select(ids: string[], corner: Corner | null = null) {
    workspace.selection = ids;
    this.#corner = corner && { id: ids[0], path: corner.path, index: corner.index };
  }

  toggle(id: string) {
    const others = workspace.selection.filter((other) => other !== id);
    this.select(others.length < workspace.selection.length ? others : [...others, id]);
  }

  /** Whether the editor takes the drag that may follow. If not, the map pans. */
  press(pointer: Pointer): boolean {
    this.pointer = pointer;
    if (this.sketch) return spansTwoClicks(this.sketch) && this.sketch.clicks.length === 0;
    const [single, under] = [this.single, this.#featureAt(pointer)];
    const handle = this.#handleAt(pointer);
    const from = pointer.at;
    // A plain drag inside a field must pan: moving the field by accident would go unnoticed.
    if (single && pointer.command && contains(single, from)) this.#grip = { feature: single, from };
    else if (single && handle) this.#grip = { feature: single, handle, from };
    else if (under?.role === 'home') this.#grip = { feature: under, from };
    return !!this.#grip;
  }

  /** The press that the editor took has become a drag. */
  startDrag() {
    if (this.sketch && this.aim) this.sketch = click(this.sketch, this.aim).sketch;
    else this.#dragging = !!this.#grip;
  }

  drop(pointer: Pointer) {
    if (this.sketch?.clicks.length) return this.click(pointer);
    this.pointer = pointer;
    const dragged = this.dragged;
    this.#letGo();
    if (!dragged) return;
    const { feature, corner } = dragged;
    this.put(corner ? `${corner.adds ? 'Add' : 'Move'} corner` : `Move ${titleOf(feature)}`, feature, corner);
  }

  click(pointer: Pointer) {
    this.pointer = pointer;
    this.#letGo();
    if (this.sketch && this.aim) {
      const { sketch, done } = click(this.sketch, this.aim);
      if (done) this.finish(sketch);
      else this.sketch = sketch;
      return;
    }
    const [single, handle] = [this.single, handleAt(this.handles, pointer)];
    if (single && handle?.adds)
      return this.put('Add corner', insertCorner(single, handle, handle.position), handle);
    if (single && handle) return this.select([single.id], handle);
    const feature = this.#featureAt(pointer);
    if (feature && feature === this.placedHome)
      return toast('This home was placed for you. Drag it to where you will take off.');
    if (feature && pointer.shift) this.toggle(feature.id);
    else if (!pointer.shift) this.select(feature ? [feature.id] : []);
    if (feature) layout.tab = 'site';
  }

  /** Takes back the last corner drawn, or deletes the corner under the pointer. */
  rightClick(pointer: Pointer) {
    if (this.sketch) return this.takeBack();
    const handle = handleAt(this.handles, pointer);
    if (handle && !handle.adds) this.removeCorner(handle);
  }

  finish(sketch = this.sketch) {
    if (!sketch) return;
    const fault = faultOf(sketch) ?? this.add(kindOf(sketch), pointsOf(sketch));
    if (fault) toast(fault, { kind: 'warning' });
    else this.use(null);
  }

  /** Adds a finished shape to the site. Gives the reason if it cannot. */
  add(kind: Kind, points: LonLat[]): string | null {
    const home = [...this.selected, ...this.features].find(({ role, enabled }) => role === 'home' && enabled);
    if (kind === 'hole') {
      const holed = withHole(this.features, workspace.selection, points);
      if (typeof holed === 'string') return holed;
      this.put('Cut hole', holed);
    } else if (kind === 'home' && home && !this.addsHome) {
      this.put(`Move ${titleOf(home)}`, moveCorner(home, { path: 0, index: 0 }, points[0]));
    } else {
      this.put(
        `Add ${roleNames[kind].toLowerCase()}`,
        newFeature(kind, points, this.corridorWidthM, this.features),
      );
      workspace.offerName(foundTownAt(points[0]));
    }
    layout.tab = 'site';
    return null;
  }

  /** Replaces the feature of that id, or adds it, as one undo step, and selects it. Moving a suggested home confirms it. */
  put(label: string, given: Feature, corner: Corner | null = null, { merge = false } = {}) {
    const all = workspace.document.site.features;
    const known = all.find(({ id }) => id === given.id);
    const confirms = known && isSuggested(known) && String(verticesOf(known)) !== String(verticesOf(given));
    const feature = confirms ? { ...given, id: crypto.randomUUID() } : given;
    const features = known ? all.map((f) => (f === known ? feature : f)) : [...all, feature];
    workspace.edit(label, (document) => ({ ...document, site: { features } }), { merge });
    this.select([feature.id], corner);
  }

  takeBack() {
    if (this.sketch) this.sketch = { ...this.sketch, clicks: this.sketch.clicks.slice(0, -1) };
  }

  removeCorner(corner: Corner) {
    const rest = this.single && removeCorner(this.single, corner);
    if (typeof rest === 'string') toast(rest, { kind: 'warning' });
    else if (rest) this.put('Delete corner', rest);
  }

  /** Steps back from whatever is under way, the innermost first. */
  escape() {
    if (this.#grip) this.#letGo();
    else if (this.sketch) this.use(null);
    else this.select(this.corner ? workspace.selection : []);
  }

  #letGo() {
    this.#grip = null;
    this.#dragging = false;
  }

  #handleAt(pointer: Pointer): Handle | undefined {
    if (!this.single || this.#featureAt(pointer)?.role === 'home') return undefined;
    return handleAt(this.handles, pointer) ?? sideAt(this.single, pointer);
  }

  #featureAt(pointer: Pointer): Feature | undefined {
    return featureAt(this.placedHome ? [...this.features, this.placedHome] : this.features, pointer);
  }

  /** Alt turns the snapping preference round for as long as it is held. */
  #snapTargets(pointer: Pointer, except?: Feature): Feature[] {
    if (this.snapping === !!pointer.alt) return [];
    return this.features.filter((feature) => feature !== except && feature.role !== 'home');
  }
}

export const editor = new Editor();
