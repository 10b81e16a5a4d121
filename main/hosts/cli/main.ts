#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { description, version } from '../../../package.json';
import { importOptionsSchema } from '../../../shared/contract/import.ts';
import type { RefusalKind } from '../../../shared/problem.ts';
import { efforts, formats, patterns } from '../../../shared/settings.ts';
import { asRefusal } from '../../faults/reply-of.ts';
import { parseCorridorWidth, parseFormats, parseHome, parsePort, repeatable } from './flags.ts';
import { inspectCommand } from './inspect-command.ts';
import { planCommand } from './plan-command.ts';
import { withResumeFlags } from './resume-flags.ts';
import { addUploadCommand } from './upload-command.ts';
import { addReviewCommand } from './review-command.ts';
import { printProblem } from './print.ts';

const exitCodes: Record<RefusalKind, number> = { system: 1, cancelled: 1, input: 2, promise: 3 };

const program = new Command('ringroute').description(description).version(version).exitOverride();

withImportFlags(
  withResumeFlags(
    program
      .command('plan')
      .description('plan the flights over the regions in the files')
      .argument('[FILE...]', 'boundary files: regions, no-fly zones, fences and home')
      .requiredOption('--out <DIR>', 'the folder for plan.geojson and the exports')
      .option('--settings <FILE>', 'a JSON settings file, which the flags override')
      .addOption(new Option('--pattern <P>', 'how the ground is covered').choices(patterns))
      .option('--home <LAT,LON>', 'the take-off point, in place of any in the files', parseHome)
      .addOption(
        new Option(
          '--suggest-homes',
          'place the fewest homes that keep maxRangeM, in place of any in the files',
        ).conflicts('home'),
      )
      .option('--terrain <FILE>', 'elevations to follow (GeoTIFF or .hgt); may be repeated', repeatable)
      .option('--no-follow', 'fly level, and use the terrain only to warn of low clearance')
      .addOption(new Option('--effort <E>', 'how hard to search').choices(efforts))
      .option('--format <F,F...>', `what to export: ${formats.join(', ')}`, parseFormats),
  ),
).action(planCommand);

withImportFlags(
  program
    .command('inspect')
    .description('print what is read from the files, as site GeoJSON')
    .argument('[FILE...]', 'boundary files'),
).action(inspectCommand);

addUploadCommand(program);

addReviewCommand(program);

program
  .command('serve')
  .description('offer the app to a browser on this computer')
  .option('--port <N>', 'the port on 127.0.0.1; 0 takes a free one', parsePort, 0)
  .option('--data-dir <DIR>', 'the folder that holds the projects')
  // Loaded only now, so that the other commands never touch SQLite.
  .action(async (flags) => (await import('./serve-command.ts')).serveCommand(flags));

// A reader such as `head` may leave before the end, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
program.parseAsync().catch(fail);

function fail(error: unknown): void {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode && exitCodes.input);
  const { kind, problem } = asRefusal(error);
  printProblem('error', problem);
  process.exitCode = exitCodes[kind];
}

function withImportFlags(command: Command): Command {
  const { axisOrder, unknownRole } = importOptionsSchema.shape;
  const noFly = new Option('--no-fly <FILE>', 'everything in it is a no-fly zone; may be repeated').argParser(
    repeatable,
  );
  // Commander takes any --no-x for the opposite of --x.
  noFly.negate = false;
  return command
    .addOption(noFly)
    .option('--fence <FILE>', 'everything in it is a fence; may be repeated', repeatable)
    .optionsGroup('Where a file leaves it open:')
    .addOption(
      new Option('--axis-order <ORDER>', 'which coordinate comes first').choices(axisOrder.unwrap().options),
    )
    .option('--crs <CRS>', 'the projection: an EPSG code, or WKT or PROJ text')
    .option('--encoding <NAME>', 'the code page of text that is not Unicode')
    .option('--repair', 'untangle outlines that cross themselves')
    .option('--corridor-width <METRES>', 'take open lines as corridors of this width', parseCorridorWidth)
    .addOption(
      new Option('--unknown-role <ROLE>', 'what an unknown role means').choices(unknownRole.unwrap().options),
    )
    .optionsGroup('Options:');
}
