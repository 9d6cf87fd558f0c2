import { Command } from 'commander';
import { describeFile } from '../index.js';

export function infoCommand(): Command {
  return new Command('info')
    .description('say what a file is')
    .argument('<file...>', 'a diskette, cartridge, ROM, cassette, snapshot or program')
    .action(async (files: string[]) => {
      for (const file of files) process.stdout.write(await describeFile(file));
    });
}
