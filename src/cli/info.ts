import type { Command } from 'commander';
import type { Vec3 } from '../math/vector.ts';
import type { Part } from '../scene/parts.ts';
import { blame, inputHelp, loadInput } from './input.ts';
import { decodeTimeoutOption, detailOption, type LoadFlags, loadFlags, timeOption, upOption } from './options.ts';
import { print } from './terminal.ts';

interface InfoFlags extends LoadFlags {
  json?: boolean;
  time?: number;
}

async function describe(input: string, flags: InfoFlags) {
  const scene = await loadInput(input, loadFlags(flags));
  const { measureScene } = await import('../scene/measure.ts');
  const { triangles, lines, points, area, bounds, objects, materials } = measureScene({
    ...scene,
    time: flags.time ?? scene.time,
  });
  const models = Object.values(scene.assets?.models ?? {});
  const { partTree } = await import('../scene/parts.ts');
  return {
    triangles,
    lines,
    points,
    area,
    bounds,
    objects,
    materials,
    parts: models.flatMap(partTree),
    variants: models.flatMap((model) => model.variants ?? []).map(({ name }) => name),
    animations: models.flatMap((model) => model.animations ?? []).map(({ name, duration }) => ({ name, duration })),
    cameras: models.flatMap((model) => model.cameras ?? []).map(({ name }) => name),
    warnings: scene.warnings ?? [],
  };
}

/** The text lists this many parts. The JSON has them all. */
const LISTED_PARTS = 40;

function partRows(parts: Part[]): string[][] {
  const outline = (list: Part[], indent: string): string[] =>
    list.flatMap(({ name, triangles, children }) => [
      `${indent}${JSON.stringify(name)} (${triangles.toLocaleString('en')} triangles)`,
      ...outline(children, `${indent}  `),
    ]);
  const lines = outline(parts, '');
  if (lines.length < 2) return [];
  const rest = lines.splice(LISTED_PARTS).length;
  if (rest) lines.push(`and ${rest.toLocaleString('en')} more, which --json lists`);
  return lines.map((line, i) => [i ? '' : 'parts', line]);
}

function asText({ bounds: { min, max }, ...info }: Awaited<ReturnType<typeof describe>>): string {
  const short = (value: number, digits = 6) => String(Number(value.toPrecision(digits)));
  const point = (xyz: Vec3) => `(${xyz.map((x) => short(x, 7)).join(', ')})`;
  const rows = [
    ['triangles', info.triangles.toLocaleString('en')],
    ...(['lines', 'points'] as const).flatMap((kind) => (info[kind] ? [[kind, info[kind].toLocaleString('en')]] : [])),
    ['objects', info.objects.toLocaleString('en')],
    ['materials', info.materials.toLocaleString('en')],
    ['area', short(info.area)],
    ['size', max.map((x, axis) => short(x - min[axis])).join(' × ')],
    ['bounds', `${point(min)} to ${point(max)}`],
    ...info.animations.map(({ name, duration }) => ['animation', `${name} (${short(duration, 4)} s)`]),
    ...info.variants.map((name) => ['variant', name]),
    ...info.cameras.map((name) => ['camera', name]),
    ...partRows(info.parts),
  ];
  return rows.map(([label, value]) => label.padEnd(11) + value).join('\n');
}

export function register(program: Command): void {
  program
    .command('info')
    .description('measure a model, in world space and with every instance counted; needs no GPU')
    .argument('<input>', inputHelp)
    .option('--json', 'print JSON')
    .addOption(upOption())
    .addOption(detailOption())
    .addOption(decodeTimeoutOption())
    .addOption(timeOption())
    .action(async (input: string, flags: InfoFlags) => {
      const info = await describe(input, flags).catch((error) => {
        throw blame(input, error);
      });
      print(flags.json ? JSON.stringify(info, null, 2) : asText(info));
    });
}
