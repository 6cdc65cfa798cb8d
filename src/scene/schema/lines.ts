import * as v from 'valibot';
import { limits } from '../../util/limits.ts';
import { filterNames } from '../names.ts';
import { choice, color, flag, maybe, object, range, setting, share, whole } from './values.ts';

const widthMessage = `expected pixels from 0 to ${limits.lineWidth}, or a share of the image height such as "0.3%"`;
const width = v.union(
  [range(0, limits.lineWidth), v.pipe(v.string(), v.regex(/^\d{1,2}(\.\d+)?%$/, widthMessage)), v.literal('auto')],
  widthMessage,
);
const inkColor = v.union([color, v.literal('surface')], 'expected a colour or "surface"');

const pen = {
  width: maybe(width, 'The whole width: pixels, a share of the image height such as "0.3%", or "auto".'),
  color: maybe(inkColor, 'A colour, or "surface" for the darkened colour of the surface.'),
};
const kind = v.union([flag, object(pen)], 'expected true, false, or an object with width and color');

const kinds = {
  silhouettes: maybe(kind, 'Lines where depth jumps.'),
  creases: maybe(kind, 'Lines where the surface folds.'),
  objects: maybe(kind, 'Lines between objects that touch.'),
  materials: maybe(kind, 'Lines between materials of one object.'),
};

const dashMessage = 'expected pixels from 1 to 1000, or a share of the image height such as "1.2%"';
const dashLength = v.union(
  [range(1, 1000), v.pipe(v.string(), v.regex(/^\d{1,2}(\.\d+)?%$/, dashMessage))],
  dashMessage,
);
const hidden = v.union(
  [
    flag,
    object({
      ...pen,
      dash: maybe(
        v.union([dashLength, v.strictTuple([dashLength, dashLength], 'expected a dash and a gap')], dashMessage),
        'The length of a dash, or of a dash and a gap: pixels, or a share of the image height.',
      ),
    }),
  ],
  'expected true, false, or an object with width, color and dash',
);

export const linesSchema = object({
  filter: setting(choice(filterNames), 'laplacian5', 'The edge filter.'),
  width: setting(width, 'auto', 'Pixels, a share of the image height such as "0.3%", or "auto", which grows with it.'),
  color: setting(inkColor, '#000000', 'A colour, or "surface" for the darkened colour of the surface.'),
  creaseAngle: setting(range(1, 180), 35, 'A fold of more degrees than this is a crease.'),
  depthGap: setting(range(1, 100), 6, 'A step in depth of more pixel sizes than this is a silhouette.'),
  darken: setting(share, 0.65, 'How much darker than the surface a "surface" line is.'),
  wobble: setting(share, 0, 'How far strokes wander, as by hand.'),
  widthVariation: setting(share, 0, 'How much strokes swell and thin, as by hand.'),
  seed: setting(whole(0, 65535), 0, 'Picks another wobble and swell.'),
  ...kinds,
  hidden: maybe(hidden, 'Dashes where a line is behind a surface.'),
});

export const materialLinesSchema = object({ ...pen, ...kinds });

export type Lines = v.InferInput<typeof linesSchema>;
export type MaterialLines = v.InferInput<typeof materialLinesSchema>;
export type LineWidth = v.InferInput<typeof width>;
