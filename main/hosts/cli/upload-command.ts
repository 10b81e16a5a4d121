import type { Command } from 'commander';

export function addUploadCommand(program: Command): void {
  void program;
}
