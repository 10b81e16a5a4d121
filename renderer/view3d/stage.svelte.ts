import type { Flight } from '../../shared/plan.ts';
import type { Datum } from './datum.ts';
import type { Coloring } from './scales.ts';
import type { Projection } from './scene-layer.ts';
import type { Frame } from './scene.ts';

/** What the 3D view shares with the parts that stand in it. */
class Stage {
  coloring = $state<Coloring>('flight');
  /** The scene as it was last drawn; null on the flat map. */
  drawn = $state.raw<{ flights: Flight[]; frame: Frame; datum: Datum; project: Projection } | null>(null);
}

export const stage = new Stage();
