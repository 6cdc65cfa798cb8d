import * as v from 'valibot';
import { DEFAULT_BEVEL } from '../../mesh/features/options.ts';
import { limits } from '../../util/limits.ts';
import { filterNames } from '../names.ts';
import { atLeastZero, choice, color, flag, maybe, object, range, setting, share, whole } from './values.ts';

const widthMessage = `expected pixels from 0 to ${limits.lineWidth}, a share of the image height such as "0.3%", or { "world": units }`;
const worldWidth = object({
  world: v.pipe(atLeastZero, v.description('The whole width, in scene units.')),
  min: maybe(range(0, limits.lineWidth), 'The least width, in pixels. By default 1.'),
});
const width = v.union(
  [
    range(0, limits.lineWidth),
    v.pipe(v.string(), v.regex(/^\d{1,2}(\.\d+)?%$/, widthMessage)),
    v.literal('auto'),
    worldWidth,
  ],
  widthMessage,
);
const inkColor = v.union([color, v.literal('surface'), v.literal('auto')], 'expected a colour, "surface" or "auto"');
const WIDTHS = 'pixels, a share of the image height such as "0.3%", scene units as { "world": 0.05 }, or "auto"';
const COLORS =
  'A colour; "surface" for the darkened colour of the surface; or "auto" for black, and grey on dark surfaces.';

const pen = {
  width: maybe(width, `The whole width: ${WIDTHS}.`),
  color: maybe(inkColor, COLORS),
};
const kind = v.union([flag, object(pen)], 'expected true, false, or an object with width and color');

const kinds = {
  silhouettes: maybe(kind, 'Lines where depth jumps.'),
  creases: maybe(kind, 'Lines where the surface folds.'),
  valleys: maybe(kind, 'Lines along the soft folds of an organic surface. Off unless the scene or its style asks.'),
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
  width: setting(width, 'auto', `The whole width: ${WIDTHS}, which grows with the image.`),
  color: setting(inkColor, 'auto', COLORS),
  creaseAngle: setting(range(1, 180), 35, 'A fold of more degrees than this is a crease.'),
  bevel: setting(
    range(0, 0.25),
    DEFAULT_BEVEL,
    'A rounded edge is a crease up to this radius, as a share of its mesh’s diagonal.',
  ),
  tangentEdges: setting(flag, false, 'Draws where the faces of a CAD solid meet smoothly.'),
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
