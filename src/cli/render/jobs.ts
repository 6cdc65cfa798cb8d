// Pairs each input with its output.
import { readFile } from 'node:fs/promises';
import { isAbsolute, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../../loaders/parsing/text.ts';
import { causeOf } from '../../node/disk.ts';
import { InkpassError } from '../../util/errors.ts';
import { inputName } from '../input.ts';
import type { RenderFlags } from './flags.ts';
import { fold, frameName, outputNames, patternedFrameName } from './names.ts';
import { outputFormatOf, unknownOutput } from './outputs/registry.ts';

export interface Job {
  /** None is the showcase. */
  input?: string;
  output: string;
  /** The user named the output, so `%d` in it is the frame's number. */
  named?: boolean;
  /** Why the job cannot be done, where that shows before it starts. */
  refusal?: string;
}

/** The file of a frame. A still, and a format that holds all frames, have only frame 0. */
export function pathOf({ output, named }: Job, frame: number, { clip, turntable }: RenderFlags): string {
  if (!(clip || turntable) || outputFormatOf(output)?.moving) return output;
  return (named ? patternedFrameName : frameName)(output, frame);
}

/** A path a line, and perhaps its output after a tab. It may be a pipe, so `disk.read` would refuse it. */
async function readList(list: string): Promise<[input: string, output?: string][]> {
  const bytes = await (list === '-' ? buffer(process.stdin) : readFile(list)).catch((error) => {
    throw new InkpassError(`${list}: ${causeOf(error)}`);
  });
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  return lines
    .filter((line) => line.trim())
    .map((line) => {
      const [input, output] = line.split('\t');
      return [input, output?.trim() || undefined];
    });
}

export async function planJobs(inputs: string[], flags: RenderFlags): Promise<Job[]> {
  const { output, outDir = '.', list, format } = flags;
  if (output !== undefined) return [{ input: inputs[0], output, named: true }];
  if (list === undefined && inputs.length === 0)
    return [{ output: outputNames([inputName(undefined)], outDir, format)[0] }];
  const distinct = [...new Map(inputs.map((input) => [resolve(input), input])).values()];
  const lines = list === undefined ? distinct.map((input): [string, string?] => [input]) : await readList(list);

  const place = (path: string) => fold(resolve(path));
  const owners = new Map<string, string>();
  const named = (input: string, given: string): Job => {
    const output = isAbsolute(given) ? given : join(outDir, given);
    const owner = owners.get(place(output)) ?? input;
    owners.set(place(output), owner);
    const format = outputFormatOf(output);
    const clash = resolve(owner) === resolve(input) ? undefined : `'${output}' is the output of ${owner} already`;
    return { input, output, named: true, refusal: format ? (format.refuses?.(flags) ?? clash) : unknownOutput(output) };
  };
  const homeless = flags.outDir === undefined && lines.find(([, given]) => !given);
  if (homeless) throw new InkpassError(`${list}: gives ${homeless[0]} no output after a tab, so --out-dir is needed`);
  const jobs = lines.map(([input, given]): Job => (given ? named(input, given) : { input, output: '' }));

  // A model that is listed twice gets one name.
  const unnamed = jobs.filter((job) => !job.named);
  const firsts = new Map<string, number>();
  const models: string[] = [];
  const numbers = unnamed.map(({ input = '' }) => {
    const key = resolve(input);
    if (!firsts.has(key)) firsts.set(key, models.push(input) - 1);
    return firsts.get(key) as number;
  });
  const names = outputNames(models, outDir, format, (path) => owners.size > 0 && owners.has(place(path)));
  for (const [i, job] of unnamed.entries()) job.output = names[numbers[i]];
  return jobs;
}
