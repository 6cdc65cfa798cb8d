import { type Command, Option } from 'commander';
import { maxFrames } from '../../motion/frame-times.ts';
import { filterNames, pipelineNames, styleNames, viewNames } from '../../scene/names.ts';
import { limits } from '../../util/limits.ts';
import { inputHelp, isFile } from '../input.ts';
import {
  colorOr,
  decodeTimeoutOption,
  detailOption,
  numberFrom,
  oneOf,
  parseBevel,
  parseLineWidth,
  parsePath,
  parseSize,
  timeOption,
  upOption,
  wholeNumber,
} from '../options.ts';
import { addDrawingOptions, wrongDrawingCall } from './drawing-options.ts';
import type { RenderFlags } from './flags.ts';
import { outputFormatNames, outputFormatOf, unknownOutput } from './outputs/registry.ts';

/** Windows' shells pass `*.glb` on as it is. */
async function expand(input: string): Promise<string[]> {
  if (!input.includes('*') || isFile(input)) return [input];
  const [{ glob }, { withSlashes }] = await Promise.all([import('tinyglobby'), import('../../node/disk.ts')]);
  const matches = await glob(withSlashes(input), { expandDirectories: false });
  return matches.length ? matches.sort() : [input];
}

function wrongCall(inputs: string[], flags: RenderFlags) {
  const { output, outDir, list, clip, turntable, frames, fps } = flags;
  if ((output ?? outDir ?? list) === undefined) return 'say where to write: -o OUT.png, or --out-dir DIR';
  if (output !== undefined && inputs.length > 1)
    return `-o takes one input, but there are ${inputs.length}: use --out-dir`;
  if (list !== undefined && inputs.length) return `--list gives the inputs, so '${inputs[0]}' belongs in the list`;
  if (frames !== undefined && !clip && !turntable) return '--frames needs --clip or --turntable';
  if (fps !== undefined && !clip && !turntable) return '--fps needs --clip or --turntable';
  if (fps !== undefined && frames !== undefined && clip) return '--fps cannot be used with --frames for a clip';
  const path = output ?? `.${flags.format ?? 'png'}`;
  const format = outputFormatOf(path);
  return format ? (wrongDrawingCall(path, flags) ?? format.refuses?.(flags)) : `the output ${unknownOutput(path)}`;
}

const named = (flags: string, what: string, names: readonly string[]) =>
  new Option(flags, `${what}: ${names.join(', ')}`).argParser(oneOf(names));

const examples = `
Examples:
  inkpass render model.glb -o model.png
  inkpass render part.stl --up z --style technical --ortho -o part.png
  inkpass render part.stl --up z --ortho --hidden-lines --view lines -o part.svg
  inkpass render part.step --sheet --hidden-lines -o part.pdf
  inkpass render *.glb --out-dir pictures --background transparent
  inkpass render model.glb --turntable --size 480 -o spin.gif
  inkpass render --list models.txt --out-dir pictures --skip-existing --json`;

export function register(program: Command): void {
  const render = program
    .command('render')
    .description('draw models to pictures, still or moving, or to vector drawings')
    .argument('[input...]', inputHelp)
    .optionsGroup('Output:')
    .option('-o, --output <file>', `the file to write: ${outputFormatNames.join(', ')}`, parsePath)
    .addOption(new Option('--out-dir <dir>', 'write a file for each input').argParser(parsePath).conflicts('output'))
    .addOption(named('--format <name>', 'what --out-dir gets (default: png)', outputFormatNames).conflicts('output'))
    .option('--size <WxH>', 'pixels (default: 1024x1024)', parseSize)
    .option(
      '--samples <n>',
      'samples a pixel; 1 is no anti-aliasing (default: 8, or 4 from a million pixels)',
      wholeNumber(1, limits.samples),
    )
    .optionsGroup('Input:')
    .option('--variant <name>', "one of the model's variants of materials, by name or index")
    .addOption(detailOption())
    .addOption(decodeTimeoutOption())
    .optionsGroup('Look:')
    .addOption(named('--style <name>', 'the look', styleNames))
    .option('--background <colour>', "'#rrggbb', white, black or transparent", colorOr('transparent'))
    .addOption(named('--view <name>', 'the picture, or an ingredient', viewNames))
    .addOption(named('--pipeline <name>', 'the passes', pipelineNames))
    .option('--file-lights', "light with the model's own lights")
    .optionsGroup('Lines:')
    .option(
      '--line-width <width>',
      'pixels, a share of the height such as 0.3%, scene units such as 0.05u, or auto',
      parseLineWidth,
    )
    .option('--line-color <colour>', "'#rrggbb', white, black, surface or auto", colorOr('surface', 'auto'))
    .option('--crease-angle <degrees>', 'a sharper fold gets a line', numberFrom(1, 180))
    .option(
      '--bevel <share>',
      "the largest rounded edge that gets one, by the mesh's diagonal (default: 2%)",
      parseBevel,
    )
    .option('--depth-gap <pixels>', 'a deeper step is a silhouette (default: 6)', numberFrom(1, 100))
    .option('--valleys', 'draw the soft folds of organic shapes')
    .option('--no-valleys', 'leave them out of sketch and manga')
    .option('--tangent-edges', 'draw where the faces of a CAD solid meet smoothly')
    .addOption(named('--filter <name>', 'the edge filter', filterNames))
    .addOption(
      new Option('--no-lines', 'draw none').conflicts([
        'lineWidth',
        'lineColor',
        'creaseAngle',
        'bevel',
        'depthGap',
        'valleys',
        'tangentEdges',
        'filter',
      ]),
    )
    .optionsGroup('Camera:')
    .addOption(upOption())
    .option('--azimuth <degrees>', 'around the model: 0 is its front, 90 its +x side', numberFrom(-360, 360))
    .option('--elevation <degrees>', 'above the horizon: 90 looks straight down', numberFrom(-90, 90))
    .option('--fov <degrees>', 'the vertical field of view', numberFrom(0.01, 179))
    .addOption(new Option('--ortho', 'an orthographic view').conflicts('fov'))
    .option('--file-camera <name>', "look through one of the model's cameras, by name or index");
  addDrawingOptions(render)
    .optionsGroup('Motion:')
    .addOption(timeOption().conflicts('clip'))
    .option('--animation <name>', 'the clip to play, by name or index (default: the first)')
    .option('--clip', 'write the whole clip: as one GIF, WebP or MP4, or as numbered frames')
    .option('--turntable', 'write one turn around the model, likewise')
    .option('--frames <n>', 'how many frames (default: 36 for a turntable)', wholeNumber(1, maxFrames))
    .option('--fps <n>', 'frames a second (default: 24 for a clip; a turn takes 3 s)', numberFrom(0.001, 1000))
    .optionsGroup('Batches:')
    .addOption(
      new Option('--list <file>', 'the inputs: a path a line, and perhaps a tab and its output; - is standard input')
        .argParser(parsePath)
        .conflicts('output'),
    )
    .option('--skip-existing', 'leave out an input whose output is there')
    .option('--json', 'print a line of JSON for each input')
    .option('--timeout <seconds>', 'the limit for each input; 0 is none (default: 600 with --list)', numberFrom(0, 1e6))
    .option('--workers <n>', 'processes that load and draw (default: 1 or 2)', wholeNumber(1, 64))
    .addHelpText('after', examples)
    .action(async (patterns: string[], flags: RenderFlags, command: Command) => {
      const inputs = (await Promise.all(patterns.map(expand))).flat();
      const wrong = wrongCall(inputs, flags);
      if (wrong) command.error(`error: ${wrong}`);
      await (await import('./batch.ts')).renderAll(inputs, flags);
    });
  program.command('render-worker', { hidden: true }).action(async () => (await import('./worker.ts')).serve());
}
