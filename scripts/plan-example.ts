// Plans the example site into the project file that a first start opens: `tsx scripts/plan-example.ts OUT`.
import { writeFileSync } from 'node:fs';
import { readSite } from '../main/hosts/cli/inputs.ts';
import { planSurvey } from '../main/planning/plan-survey.ts';
import { writeProjectFile } from '../main/store/project-file.ts';
import { blankDocument, documentKey, freshFrom } from '../shared/project.ts';

const { features } = await readSite(['assets/examples/alder-farm.geojson'], {});
const document = { ...freshFrom(blankDocument), site: { features } };
const planned = { key: documentKey(document), plan: planSurvey(document.site, document.settings) };
writeFileSync(process.argv[2], writeProjectFile({ name: 'Example: Alder Farm', document, planned }));
