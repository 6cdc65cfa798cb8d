// Drawings of seeded heaps of boxes, against rays cast at the boxes themselves.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cross, dot, scaled, sum, unit } from '../support/stage.ts';
import { cube, distanceTo, drawn, SIDE, samplesOf, visible } from './figures.ts';

/** The generator's own numbers favour round ones, which would put faces in one plane, where no ray can say which wins. */
function randomFrom(seed) {
  let state = seed;
  return (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + ((high - low) * state) / 2 ** 32;
  };
}

function frame(forward, up) {
  const right = unit(cross(forward, up));
  return [right, cross(right, unit(forward)), unit(forward)];
}

function heap(seed, { perspective, inside, cut }) {
  const random = randomFrom(seed);
  const vector = (reach) => [0, 1, 2].map(() => random(-reach, reach));
  const boxes = Array.from({ length: 6 }, () => ({
    middle: vector(1),
    axes: frame(vector(1), vector(1)),
    halves: [0, 1, 2].map(() => random(0.2, 0.8)),
  }));
  const position = inside ? vector(0.8) : scaled(unit(vector(1)), 6);
  const lens = perspective ? { fov: inside ? 100 : 40 } : { orthoHeight: 3.5 };
  const camera = { position, target: vector(0.3), up: [0, 1, 0], ...lens };
  const section = cut ? { normal: sum(unit(position), vector(0.9)), point: vector(0.4), hatch: false } : undefined;
  return { boxes, camera, section };
}

function createOracle({ boxes, camera: { position, target, fov, orthoHeight }, section }) {
  const [right, up, forward] = frame(sum(target, scaled(position, -1)), [0, 1, 0]);
  const pixel = (orthoHeight ?? 2 * Math.tan((fov * Math.PI) / 360)) / SIDE;
  const planesOf = ({ middle, axes, halves }) => [
    ...axes.flatMap((axis, i) => [1, -1].map((sign) => [scaled(axis, sign), sign * dot(axis, middle) + halves[i]])),
    ...(section ? [[section.normal, dot(section.normal, section.point)]] : []),
  ];
  // The slenderer of two caps shows.
  const solids = boxes.toSorted((a, b) => a.halves.toSorted()[1] - b.halves.toSorted()[1]).map(planesOf);
  return {
    /** A number for the face that shows at a point, or −1. */
    faceAt([x, y]) {
      const aside = sum(scaled(right, (x - SIDE / 2) * pixel), scaled(up, (SIDE / 2 - y) * pixel));
      const [origin, ray] = fov ? [position, sum(forward, aside)] : [sum(position, aside), forward];
      let nearest = [Infinity, -1];
      solids.forEach((planes, solid) => {
        let [enter, leave] = [[-Infinity], [Infinity]];
        planes.forEach(([normal, offset], face) => {
          const hit = [(offset - dot(normal, origin)) / dot(normal, ray), solid * 7 + face];
          if (dot(normal, ray) < 0 && hit[0] > enter[0]) enter = hit;
          if (dot(normal, ray) > 0 && hit[0] < leave[0]) leave = hit;
        });
        const hit = enter[0] > 0 ? enter : leave;
        if (enter[0] < leave[0] && hit[0] > 0 && hit[0] < nearest[0] - 1e-5) nearest = hit;
      });
      return nearest[1];
    },
    /** Where a point of the world shows, if it is kept and within the picture. */
    project(point) {
      const offset = sum(point, scaled(position, -1));
      const size = pixel * (fov ? dot(offset, forward) : 1);
      const at = [SIDE / 2 + dot(offset, right) / size, SIDE / 2 - dot(offset, up) / size];
      const kept = !section || dot(section.normal, point) < dot(section.normal, section.point);
      return kept && dot(offset, forward) > 0.01 && at.every((value) => value > 0 && value < SIDE) ? [at] : [];
    },
  };
}

const objectOf = ({ middle, axes, halves }) => ({
  mesh: cube,
  matrix: [...axes.flatMap((axis, i) => [...scaled(axis, halves[i]), 0]), ...middle, 1],
});

/** Points of the picture where the face changes, along a few rows and columns. */
function boundaries(faceAt) {
  const found = [];
  for (let line = 20.3; line < SIDE; line += 40) {
    for (const at of [(t) => [t, line], (t) => [line, t]]) {
      for (let t = 2; t < SIDE - 4; t += 2) {
        let [low, high] = [t, t + 2];
        const face = faceAt(at(low));
        if (face === faceAt(at(high))) continue;
        while (high - low > 0.02)
          [low, high] = faceAt(at((low + high) / 2)) === face ? [(low + high) / 2, high] : [low, (low + high) / 2];
        found.push(at(low));
      }
    }
  }
  return found;
}

/** Within 0.75 pixels, along a row or a column. The steps are fine, since a face may show as a hair. */
function changesNear(faceAt, [x, y]) {
  const own = faceAt([x, y]);
  const steps = Array.from({ length: 75 }, (_, i) => 0.75 - i / 100);
  return steps.some((d) =>
    [
      [x + d, y],
      [x - d, y],
      [x, y + d],
      [x, y - d],
    ].some((point) => faceAt(point) !== own),
  );
}

const edgePoints = ({ middle, axes, halves }) =>
  Array.from({ length: 12 * 5 }, (_, i) => {
    const signs = [(i % 5) * 0.43 - 0.86, Math.floor(i / 5) & 1 ? 1 : -1, Math.floor(i / 5) & 2 ? 1 : -1];
    return sum(middle, ...axes.map((axis, k) => scaled(axis, halves[k] * signs[(k + Math.floor(i / 20)) % 3])));
  });

test.each([
  ['an orthographic view', {}],
  ['a perspective view', { perspective: true }],
  ['an eye among the boxes', { perspective: true, inside: true }],
  ['an orthographic view from among the boxes', { inside: true }],
  ['a section', { cut: true }],
  ['a section in perspective', { perspective: true, cut: true }],
])('%s has ink just where rays find a change of face, and dashes on every other edge', async (_, kind) => {
  let checked = 0;
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
    const { boxes, camera, section } = heap(seed, kind);
    const { faceAt, project } = createOracle({ boxes, camera, section });
    const drawing = await drawn(boxes.map(objectOf), camera, { section, lines: { hidden: true, creaseAngle: 5 } });

    const changes = boundaries(faceAt);
    checked += changes.length;
    const toVisible = distanceTo(visible(drawing));
    expect(changes.filter((point) => toVisible(point) > 0.75)).toEqual([]);
    expect(samplesOf(visible(drawing), 25).filter((point) => !changesNear(faceAt, point))).toEqual([]);
    const toInk = distanceTo(drawing.strokes);
    expect(
      boxes
        .flatMap(edgePoints)
        .flatMap(project)
        .filter((point) => toInk(point) > 1),
    ).toEqual([]);
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 17),
    numRuns: Number(process.env.FUZZ_RUNS ?? 6),
    endOnFailure: true,
  });
  expect(checked).toBeGreaterThan(200);
});
