// The flags of technical drawings.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type PaperName, papers, type UnitName, units } from '../../drawing/names.ts';
import { keysOf } from '../../scene/schema/values.ts';
import { numberFrom, oneOf } from '../options.ts';

export interface DrawingFlags {
  hiddenLines?: boolean;
  section?: { axis: number; sign: number; offset?: number };
  explode?: number;
  sheet?: boolean;
  paper?: PaperName;
  angle?: 'first' | 'third';
  scale?: number;
  title?: string;
  unit?: UnitName;
}

function parseSection(text: string): DrawingFlags['section'] {
  const [, sign, axis, offset] = /^([+-]?)([xyz])(?:=(.*))?$/.exec(text.trim().toLowerCase()) ?? [];
  if (!axis) throw new InvalidArgumentError('Expected x, y, z, -x, -y or -z, and perhaps a coordinate, as in z=12.5.');
  const plane = { axis: 'xyz'.indexOf(axis), sign: sign === '-' ? -1 : 1 };
  return offset === undefined ? plane : { ...plane, offset: numberFrom(-1e15, 1e15)(offset) };
}

function parseScale(text: string): number {
  const [paper, real = 1, ...more] = text.split(':').map(Number);
  if (!more.length && real > 0 && paper / real > 0 && paper / real < Infinity) return paper / real;
  throw new InvalidArgumentError('Expected a ratio, such as 1:4 or 2:1.');
}

const ofSheet = ['paper', 'angle', 'scale', 'title'] as const;
/** A sheet has its own views and size, and lines alone. */
const notOfSheet = ['size', 'azimuth', 'elevation', 'fov', 'fileCamera', 'turntable'];

export function addDrawingOptions(command: Command): Command {
  const [paperNames, unitNames] = [keysOf(papers), keysOf(units)];
  return command
    .optionsGroup('Technical drawings:')
    .addOption(new Option('--hidden-lines', 'dash the lines that are behind a surface').conflicts('lines'))
    .option(
      '--section <axis[=at]>',
      'cut away the x, y, z, -x, -y or -z side of the middle, or of a coordinate',
      parseSection,
    )
    .option('--explode <share>', 'move the parts apart, by this share of their way from the middle', numberFrom(0, 100))
    .addOption(
      new Option('--sheet', 'front, top, side and isometric views, to scale').conflicts([...notOfSheet, 'lines']),
    )
    .option('--paper <name>', `of a sheet: ${paperNames.join(', ')} (default: a4)`, oneOf(paperNames))
    .option(
      '--angle <name>',
      'of a sheet: first or third (default: first, but third on letter)',
      oneOf(['first', 'third']),
    )
    .option('--scale <ratio>', 'of a sheet, such as 1:4 (default: the largest standard one that fits)', parseScale)
    .option('--title <text>', "of a sheet (default: the input's name)")
    .option('--unit <name>', `of the model, for a sheet or a DXF: ${unitNames.join(', ')}`, oneOf(unitNames));
}

/** Says what is wrong, if the flags do not suit each other or the output. */
export function wrongDrawingCall(path: string, flags: DrawingFlags): string | undefined {
  const stray = ofSheet.find((name) => flags[name] !== undefined);
  if (stray && !flags.sheet) return `--${stray} needs --sheet`;
  const vectorOnly = (['sheet', 'unit'] as const).find((name) => flags[name]);
  return vectorOnly && !/\.(svg|pdf|dxf)$/i.test(path)
    ? `--${vectorOnly} needs an SVG, PDF or DXF to write`
    : undefined;
}
