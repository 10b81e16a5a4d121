import type { Command } from 'commander';

export function addReviewCommand(program: Command): void {
  program
    .command('review')
    .description('print the flights in logs as JSON, beside their plan')
    .argument('<LOG...>', 'ArduPilot .bin or .tlog, PX4 .ulg, Airdata or Litchi CSV')
    .option('--plan <PLAN>', 'the plan.geojson that was flown')
    .action(async (paths, flags) => (await import('./review.ts')).review(paths, flags));
}
