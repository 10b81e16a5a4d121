import type { ControllerFormat } from '../../shared/controllers.ts';
import { numberingsOf } from '../../shared/waypoint-numbers.ts';
import type { Flight } from '../../shared/plan.ts';
import { planner } from '../planning/planner.svelte.ts';

/** Whose waypoint numbers are shown, where the plan's controllers differ. */
class WaypointNumbers {
  format = $state<ControllerFormat | null>(null);

  /** None for a plan from before `check.promises`, whose files were numbered otherwise. */
  choicesFor(flight: Flight) {
    return planner.plan?.check.promises ? numberingsOf(planner.plan, flight) : [];
  }

  of(flight: Flight) {
    const choices = this.choicesFor(flight);
    return choices.find(({ format }) => format === this.format) ?? choices.at(0);
  }
}

export const waypointNumbers = new WaypointNumbers();
