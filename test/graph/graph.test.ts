import { describe, expect, test } from 'vitest';
import { BufferUsage, TextureUsage } from '../../src/gpu/bindings.ts';
import { describePlan } from '../../src/graph/describe.ts';
import { Graph } from '../../src/graph/graph.ts';

const run = () => {};

function setUp() {
  const graph = new Graph();
  const texture = (name, format = 'rgba8unorm', more = {}) =>
    graph.createTexture(name, { format, width: 8, height: 4, ...more });
  const draw = (name, color, more = {}) => graph.addRenderPass({ name, colors: [{ texture: color }], run, ...more });
  const compute = (name, output, more = {}) =>
    graph.addComputePass({ name, writes: [{ texture: output }], run, ...more });
  return { graph, texture, draw, compute };
}

const names = ({ steps }) => steps.map(({ pass }) => pass.name);

describe('planning', () => {
  test('culls passes whose results nothing reads, and those that only they read', () => {
    const { graph, texture, draw, compute } = setUp();
    const [a, b, c, out] = ['a', 'b', 'c', 'out'].map((name) => texture(name));
    draw('needed', a);
    draw('feeds the unread', b);
    compute('unread', c, { reads: [a, b] });
    graph.addComputePass({ name: 'fills a buffer', sideEffect: true, run });
    compute('last', out, { reads: [a] });
    const plan = graph.plan(out);
    expect(names(plan)).toEqual(['needed', 'fills a buffer', 'last']);
    expect([...plan.resources.keys()]).toEqual([a, out]);
  });

  test('culls a pass that draws over a texture after its last reader', () => {
    const { graph, texture, draw, compute } = setUp();
    const [a, out] = [texture('a'), texture('out')];
    draw('first', a);
    compute('reader', out, { reads: [a] });
    draw('too late', a);
    expect(names(graph.plan(out))).toEqual(['first', 'reader']);
  });

  test('derives usage from the passes that are kept', () => {
    const { graph, texture, draw, compute } = setUp();
    const [a, b, out] = [texture('a'), texture('b'), texture('out')];
    draw('draw', a);
    compute('culled', b, { reads: [a] });
    compute('kept', out, { storageReads: [a] });
    const { resources } = graph.plan(out);
    expect(resources.get(a).usage).toBe(TextureUsage.attachment | TextureUsage.storage);
    expect(resources.get(out).usage).toBe(TextureUsage.storage | TextureUsage.copySource);
  });

  test('clears for the first writer, loads for the next, and stores only what is read later', () => {
    const { graph, texture, draw } = setUp();
    const [color, depth] = [texture('color'), texture('depth', 'depth32float')];
    draw('one', color, { depth: { texture: depth } });
    draw('two', color, { depth: { texture: depth } });
    const ops = graph.plan(color).steps.map(({ accesses }) => accesses.map(({ first, stored }) => [first, stored]));
    expect(ops).toEqual([
      [
        [true, true],
        [true, true],
      ],
      [
        [false, true],
        [false, false],
      ],
    ]);
  });

  test('clears each layer of an array for its own first writer', () => {
    const { graph, texture, compute } = setUp();
    const [maps, out] = [texture('maps', 'depth32float', { layers: 2 }), texture('out')];
    for (const layer of [0, 1]) graph.addRenderPass({ name: `layer ${layer}`, depth: { texture: maps, layer }, run });
    compute('reader', out, { reads: [maps] });
    const plan = graph.plan(out);
    expect(plan.steps.slice(0, 2).map(({ accesses }) => accesses[0].first)).toEqual([true, true]);
    expect(describePlan(plan).resources.map(({ bytes }) => bytes)).toEqual([8 * 4 * 4 * 2, 8 * 4 * 4]);
  });
});

describe('a misuse names the pass and the resource', () => {
  const cases = {
    'reading what nothing wrote': [
      ({ texture, compute }) => compute('blur', texture('out'), { reads: [texture('glow')] }),
      /"blur".*"glow".*no earlier pass/,
    ],
    'reading what it writes': [
      ({ texture, draw }) => {
        const glow = texture('glow');
        draw('first', glow);
        draw('blur', glow, { reads: [glow] });
      },
      /"blur".*"glow".*while it writes/,
    ],
    'a texture of another frame': [
      ({ draw }) => draw('blur', setUp().texture('glow')),
      /"blur".*"glow".*not of this frame/,
    ],
    'attachments of two sizes': [
      ({ texture, draw }) =>
        draw('blur', texture('glow'), { depth: { texture: texture('z', 'depth32float', { width: 9 }) } }),
      /"blur".*"glow" and "z".*size/,
    ],
    'depth as a colour': [
      ({ texture, draw }) => draw('blur', texture('z', 'depth32float')),
      /"blur".*"z".*depth32float/,
    ],
    'a layer that is not there': [
      ({ graph, texture }) =>
        graph.addRenderPass({ name: 'blur', depth: { texture: texture('z', 'depth32float'), layer: 1 }, run }),
      /"blur".*layer 1 of "z"/,
    ],
    'one name twice': [
      ({ texture, draw }) => ['a', 'b'].map((name) => draw('blur', texture(name))),
      /"blur" is added twice/,
    ],
    'writing nothing': [({ graph }) => graph.addComputePass({ name: 'blur', run }), /"blur" writes nothing/],
    'an unwritten output': [({ graph, texture }) => graph.plan(texture('out')), /no pass writes.*"out"/],
    'a size of zero': [({ texture }) => texture('glow', 'rgba8unorm', { width: 0 }), /"glow".*0×4/],
  };
  test.each(Object.entries(cases))('%s', (_, [misuse, message]) => {
    expect(() => misuse(setUp())).toThrow(message);
  });
});

test('a buffer keeps the pass that fills it, and gets the usage of all its uses', () => {
  const { graph, texture, draw } = setUp();
  const [args, spare] = ['args', 'spare'].map((name) => graph.createBuffer(name, { size: 16 }));
  const out = texture('out');
  const indirect = { buffers: [{ buffer: args, use: 'indirect' }] };
  expect(() => draw('early', out, indirect)).toThrow('pass "early" reads "args", which no earlier pass writes');
  for (const buffer of [args, spare])
    graph.addComputePass({ name: buffer.name, buffers: [{ buffer, use: 'write' }], run });
  expect(() => draw('mixed', out, { reads: [args] })).toThrow('takes "args" for a texture');
  draw('last', out, indirect);
  const plan = graph.plan(out);
  expect(names(plan)).toEqual(['args', 'last']);
  expect(plan.resources.get(args).usage).toBe(BufferUsage.storage | BufferUsage.copyTarget | BufferUsage.indirect);
});
