import { EdgeIndex } from '../../geometry/edge-index.ts';
import type { Judge } from './finding.ts';
import { legFaults } from './flown-routes.ts';

/** No leg leaves the fence. */
export const fence: Judge = (job, flights) => {
  if (!job.restrictions.fence) return null;
  const edges = new EdgeIndex(job.restrictions.fence);
  return {
    claim: { message: 'Every leg stays inside the fence' },
    broken: legFaults(
      job,
      flights,
      ['outside-fence', 'leaves the fence'],
      (a, b) => !edges.contains(a) || edges.touches(a, b),
    ),
  };
};
