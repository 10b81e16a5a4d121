import { Refusal, worded, type Problem } from '../../../shared/problem.ts';
import { formatHeight } from '../../../shared/units.ts';
import type { Grid } from './grid.ts';
import type { Stated } from './raster.ts';
import { footM } from './vertical-scale.ts';

/** A failed export or a download that missed its area gives a file of zeros. */
export function isBlank({ levelM, raster }: Grid): boolean {
  return levelM === 0 && raster.zeroMayBeBlank;
}

/** What the pilot should know about the ground that was read. Refuses if all of it is blank. */
export function doubtsAbout(grids: Grid[], { unit }: Stated): Problem[] {
  const doubts = grids.flatMap((grid) => {
    const { name, place } = grid.raster;
    const ofPlace = place.warnings.map((warning) => ({
      ...warning,
      setting: 'terrain',
      message: `${name}: ${warning.message}`,
    }));
    return [...levelDoubts(grid, grids), ...unitDoubts(grid, unit), ...ofPlace];
  });
  if (grids.length > 0 && grids.every(isBlank)) throw new Refusal('input', doubts[0]);
  return doubts;
}

function levelDoubts(grid: Grid, all: Grid[]): Problem[] {
  const { levelM, raster } = grid;
  const everyCell = `Every cell of ${raster.name} around the site is`;
  if (isBlank(grid)) {
    const message = `${everyCell} 0, so it holds no elevations there and is not used. Export it again, or choose another file.`;
    return [{ code: 'terrain-all-zero', setting: 'terrain', message }];
  }
  // One sheet of several may well be all lake.
  if (levelM === null || all.some((other) => other.levelM === null)) return [];
  const wording = worded(
    (units) =>
      `${everyCell} ${formatHeight(levelM, units)}. Unless the site is open water, that is not its real elevation.`,
  );
  return [{ code: 'terrain-level', setting: 'terrain', ...wording }];
}

function unitDoubts({ raster: { name, unitM } }: Grid, unit: Stated['unit']): Problem[] {
  const [word, statedM] = unit === 'ft' ? ['feet', footM] : ['metres', 1];
  if (!unit || unitM === statedM) return [];
  const own = unitM === 1 ? 'metres' : unitM === footM ? 'feet' : `units of ${unitM} m`;
  const message = `The setting terrain.unit says ${word}, but ${name} says that its elevations are in ${own}, and was read so. If the file is wrong, export it again with the right unit.`;
  return [{ code: 'terrain-unit-ignored', setting: 'terrain.unit', message }];
}
