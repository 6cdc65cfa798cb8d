import * as v from 'valibot';
import { InkpassError } from '../../util/errors.ts';
import type { Report } from '../types.ts';

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const range = v.strictTuple([amount, amount]);
const text = v.optional(v.string(), '');
const list = <Item extends v.GenericSchema>(item: Item) => v.optional(v.array(item), () => []);

const stats = v.object({
  median: amount,
  p95: amount,
  ci95: range,
  mean: v.optional(amount),
  meanCi95: v.optional(range),
  samples: v.pipe(v.array(amount), v.minLength(1, 'has no samples')),
});

const result = v.pipe(
  v.object({
    scene: v.string(),
    variant: v.optional(v.string()),
    triangles: amount,
    width: amount,
    height: amount,
    pipeline: v.string(),
    filter: v.string(),
    lineWidth: v.optional(amount),
    smooth: v.optional(v.boolean()),
    simplified: v.optional(v.boolean()),
    occlusionCulled: v.optional(v.boolean()),
    kernel: v.optional(
      v.object({
        form: v.optional(v.picklist(['pixel', 'row', 'shared'])),
        workgroup: v.optional(v.picklist([8, 16])),
        fetch: v.optional(v.picklist(['sampled', 'storage'])),
      }),
    ),
    sweep: v.optional(v.object({ name: v.string(), axis: v.string(), value: amount })),
    frames: amount,
    framesPerSample: v.optional(amount),
    dropped: v.optional(amount, 0),
    gpuMs: v.nullable(stats),
    wallMs: stats,
    cpuMs: stats,
    passes: v.array(v.object({ name: v.string(), ms: stats })),
    targets: list(v.object({ name: v.string(), format: v.string(), bytes: amount })),
  }),
  v.transform((read) => ({ ...read, variant: read.variant ?? read.pipeline })),
);

/** Only the measurements are required, so that other tools can write reports. Unknown keys are passed over. */
const reportSchema = v.object({
  version: v.literal(1, (issue) => `this inkpass reads version 1, but found ${issue.received}`),
  date: text,
  suite: v.nullish(v.string(), null),
  adapter: v.object({
    name: v.optional(v.string(), 'an unnamed adapter'),
    vendor: text,
    architecture: text,
    device: text,
    description: text,
    software: v.optional(v.boolean(), false),
    timestamps: v.optional(v.boolean(), false),
  }),
  clock: v.picklist(['timestamp-query', 'wall']),
  clockStepMs: v.nullish(amount, null),
  partial: v.optional(v.boolean(), false),
  warnings: list(v.string()),
  verdict: text,
  results: v.array(result),
  comparisons: list(
    v.object({
      scene: v.string(),
      variant: v.string(),
      baseline: v.string(),
      metric: v.picklist(['gpuMs', 'wallMs']),
      ratio: amount,
      ci95: v.nullable(range),
      verdict: v.picklist(['faster', 'slower', 'no clear difference']),
    }),
  ),
  claims: list(
    v.object({
      claim: v.string(),
      measured: v.string(),
      verdict: v.picklist(['agrees', 'partly agrees', 'disagrees', 'unclear']),
    }),
  ),
  thumbnails: list(v.object({ scene: v.string(), image: v.string() })),
});

const describe = ({ input, expected, received }: v.BaseIssue<unknown>) =>
  input === undefined ? 'is missing' : `expected ${expected ?? 'a finite number'}, but found ${received.slice(0, 60)}`;

/** Reads the text of a report.json. `fileName` starts any error's message. */
export function parseReport(json: string, fileName = 'report'): Report {
  if (json.trim() === '') throw new InkpassError(`${fileName}: the file is empty`);
  let data: unknown;
  try {
    data = JSON.parse(json.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InkpassError(`${fileName}: not valid JSON: ${(error as Error).message}`);
  }
  if (typeof data !== 'object' || data === null || !('results' in data)) {
    throw new InkpassError(`${fileName}: not a benchmark report: it has no "results"`);
  }
  const parsed = v.safeParse(reportSchema, data, { abortEarly: true, message: describe });
  if (parsed.success) return parsed.output;
  const [{ path = [], message }] = parsed.issues;
  const place = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  throw new InkpassError(`${fileName}: ${place.slice(1)}: ${message}`);
}
