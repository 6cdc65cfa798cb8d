import { Command, InvalidArgumentError } from 'commander';
import type { Kernel } from '../../src/renderer/types.ts';
import { pipelineNames } from '../../src/scene/names.ts';
import { suggest } from '../../src/scene/schema/values.ts';
import { type FigureName, figures } from './figures.ts';
import type { Variant } from './finding.ts';
import { type PeerSceneName, peerScenes } from './scenes.ts';

export const peerNames = ['filter', 'hull', 'floor'] as const;
export type PeerName = (typeof peerNames)[number];

const KERNEL_WORDS: Record<string, Kernel> = {
  pixel: { form: 'pixel' },
  row: { form: 'row' },
  shared: { form: 'shared' },
  8: { workgroup: 8 },
  16: { workgroup: 16 },
  sampled: { fetch: 'sampled' },
  storage: { fetch: 'storage' },
};

function oneOf<Name extends string>(word: string, known: readonly Name[]): Name {
  if (!known.includes(word as Name)) throw new InvalidArgumentError(`"${word}" is unknown; ${suggest(word, known)}`);
  return word as Name;
}

const listOf =
  <Item>(read: (word: string) => Item) =>
  (text: string) =>
    text === 'none' ? [] : [...new Set(text.split(','))].map(read);

function readVariant(name: string): Variant {
  const [pipeline, ...words] = name.split('/');
  const parts = words.map((word) => KERNEL_WORDS[oneOf(word, Object.keys(KERNEL_WORDS))]);
  return {
    name,
    pipeline: oneOf(pipeline, pipelineNames),
    kernel: parts.length ? Object.assign({}, ...parts) : undefined,
  };
}

function readPart(text: string) {
  const [name, ...path] = text.split('=');
  const known = [...Object.keys(peerScenes), ...Object.keys(figures)] as (PeerSceneName | FigureName)[];
  return { name: oneOf(name, known), model: path.join('=') || undefined };
}

function readFrames(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a whole number above 0.');
  return Number(text);
}

export function readOptions() {
  const parts = [...Object.keys(peerScenes), ...Object.keys(figures)].join(',');
  const [own, peers] = ['two-pass,three-pass', peerNames.join(',')];
  const readPeer = (word: string) => oneOf(word, peerNames);
  const command = new Command('npm run bench:peers --')
    .description('Times inkpass and three.js in turn, on one adapter, and saves their pictures.')
    .argument('[model]', 'a model file, for each scene that has one object')
    .option(
      '--scene <names>',
      `what to run; NAME=FILE gives one scene its own model (default: ${parts})`,
      listOf(readPart),
    )
    .option(
      '--pipeline <names>',
      `a kernel may follow a name: two-pass/row/16/storage (default: ${own})`,
      listOf(readVariant),
    )
    .option('--peers <names>', `or "none", for inkpass alone (default: ${peers})`, listOf(readPeer))
    .option('--frames <n>', 'measured frames for each time', readFrames, 20)
    .option('--no-trial', "use three.js's usual best settings, and do not try the others")
    .option('--out <dir>', 'for the pictures, results.md and results.json', 'out/peers')
    .parse();
  const flags = command.opts<{
    scene?: ReturnType<typeof readPart>[];
    pipeline?: Variant[];
    peers?: PeerName[];
    frames: number;
    trial: boolean;
    out: string;
  }>();
  const chosen = flags.scene ?? listOf(readPart)(parts);
  const ours = flags.pipeline ?? listOf(readVariant)(own);
  if (ours.length === 0) command.error('error: --pipeline needs at least one');
  return {
    scenes: chosen
      .filter(({ name }) => name in peerScenes)
      .map(({ name, model }) => ({
        name: name as PeerSceneName,
        model: model ?? (name === 'crowd' || name === 'assembly' ? undefined : (command.args[0] as string | undefined)),
      })),
    figures: chosen.map(({ name }) => name).filter((name): name is FigureName => name in figures),
    ours,
    peers: flags.peers ?? [...peerNames],
    frames: flags.frames,
    trial: flags.trial,
    out: flags.out,
  };
}

export type Options = ReturnType<typeof readOptions>;
