import type { Command } from 'commander';
import { MOST_FRAMES, suiteNames } from '../bench/types.ts';
import { pipelineNames } from '../scene/names.ts';
import type { BenchFlags } from './bench-run.ts';
import { inputHelp } from './input.ts';
import { listOf, oneOf, parsePath, parseSize, upOption, wholeNumber } from './options.ts';

const examples = `
Examples:
  inkpass bench
  inkpass bench model.glb --size 1920x1080 --out report
  inkpass bench model.glb --suite quick      (adds the viewer's frame, and other sizes)
  inkpass bench --suite paper --out report`;

export function register(program: Command): void {
  program
    .command('bench')
    .description('find which pipeline is faster on this GPU')
    .argument('[input]', inputHelp)
    .option('--out <dir>', 'where to write report.json, .csv and .html, and trace.json', parsePath, 'inkpass-bench')
    .option('--suite <name>', `${suiteNames.join(', ')} (default: quick, or the input alone)`, oneOf(suiteNames))
    .option(
      '--pipeline <A,B>',
      `what to compare, baseline first: ${pipelineNames.join(', ')} (default: the first two)`,
      listOf(oneOf(pipelineNames)),
    )
    .option('--size <WxH>', "pixels (default: the scene's, the suite's, or 1280x720)", parseSize)
    .option('--frames <n>', 'measured frames for each result (default: a few seconds)', wholeNumber(1, MOST_FRAMES))
    .addOption(upOption())
    .addHelpText('after', examples)
    .action(async (input: string | undefined, flags: BenchFlags, command: Command) => {
      if (input !== undefined && flags.suite === 'paper') {
        command.error('error: the paper suite has its own scenes, and takes no input');
      }
      await (await import('./bench-run.ts')).bench(input, flags);
    });
}
