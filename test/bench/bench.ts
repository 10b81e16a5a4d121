// Usage: npm run bench -- [--audit] [--each] [--only energy|aircraft|speed|scale] [--patterns auto,grid] [--sites REGEX]
import { parseArgs } from 'node:util';
import { patterns } from '../../shared/settings.ts';
import { hasSharedData } from '../support/shared-data.ts';
import { benchAircraft } from './aircraft.ts';
import { benchScale } from './scale.ts';
import { benchDrafts, benchSites } from './sites.ts';

const { values } = parseArgs({
  options: {
    audit: { type: 'boolean', default: false },
    each: { type: 'boolean', default: false },
    only: { type: 'string' },
    patterns: { type: 'string', default: patterns.join() },
    sites: { type: 'string', default: '' },
  },
});
const options = { ...values, patterns: values.patterns.split(','), sites: new RegExp(values.sites) };
const wanted = (part) => !values.only || values.only === part;

if (!hasSharedData)
  console.log('SKIPPED: the public sites are not in ../shared, so only the scale cases run.\n');
if (hasSharedData && wanted('energy')) await benchSites(options);
if (hasSharedData && wanted('aircraft')) await benchAircraft(options);
if (hasSharedData && wanted('speed')) await benchDrafts(options);
if (wanted('scale')) benchScale(options);
