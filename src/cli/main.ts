#!/usr/bin/env node
// Every command's module loads at each start, so each imports its heavy parts inside its action.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { register as bench } from './bench.ts';
import { register as compare } from './compare.ts';
import { register as doctor } from './doctor.ts';
import { register as info } from './info.ts';
import { register as render } from './render/command.ts';
import { fail, note } from './terminal.ts';
import { register as view } from './view/command.ts';

const program = new Command('inkpass')
  .description('Draws models as cartoons and technical illustrations, with WebGPU.')
  .version(version)
  .configureOutput({ outputError: (text) => note(`inkpass: ${text.trimEnd()}`) })
  .exitOverride();
render(program);
view(program, `${import.meta.dirname}/../viewer`);
info(program);
bench(program);
compare(program);
doctor(program);

// A reader such as `head` may leave early. The files are still wanted.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (error.code !== 'EPIPE') process.exitCode = 1;
  });
}

// Should a driver drop a promise, Node would run out of work and exit with nothing said.
const stalled = () => fail(new Error('the job stopped before it was done'));
process.once('beforeExit', stalled);
program
  .parseAsync()
  .catch((error) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode && 2;
    else fail(error);
  })
  .finally(() => process.off('beforeExit', stalled));
