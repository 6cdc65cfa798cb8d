// Stand-ins for the kinds of model that people bring.
import { closedSurface, gridFor } from '../../src/bench/meshes.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { withCreaseNormals } from '../../src/mesh/normals.ts';
import type { Image } from '../../src/scene/model.ts';
import type { PeerModel } from './contestant.ts';

/** A torus with bumps of two sizes, within 1 of the origin. */
export function bumpyTorus(triangles: number): Mesh {
  return closedSurface(...gridFor(triangles, 2), (u, v) => {
    const tube = 0.3 + 0.025 * Math.sin(13 * u) * Math.sin(7 * v) + 0.003 * Math.sin(61 * u + 5 * v) * Math.sin(29 * v);
    const radius = 0.67 + tube * Math.cos(v);
    return [radius * Math.cos(u), radius * Math.sin(u), tube * Math.sin(v)];
  });
}

/** A stepped hexagonal bush of 13,000 triangles, meshed as evenly as a CAD export or a remeshed scan. */
export function bush(): Mesh {
  // biome-ignore format: radius, height, and how hexagonal
  const profile = [[0.25, -0.55, 0], [0.8, -0.55, 1], [0.8, -0.1, 1], [0.55, -0.1, 0], [0.5, 0.4, 0], [0.4, 0.6, 0], [0.25, 0.6, 0]];
  const mesh = closedSurface(84, 11 * profile.length, (u, v) => {
    const along = (v / (2 * Math.PI)) * profile.length + 1e-9;
    const [from, to] = [0, 1].map((step) => profile[(Math.floor(along) + step) % profile.length]);
    const [radius, height, hexagonal] = from.map((value, i) => value + (to[i] - value) * (along % 1));
    const flat = Math.cos(Math.PI / 6) / Math.cos(((u + 1e-9) % (Math.PI / 3)) - Math.PI / 6);
    const reach = radius * (1 + hexagonal * (flat - 1));
    return [reach * Math.cos(u), reach * Math.sin(u), height];
  });
  return withCreaseNormals(mesh, 35);
}

const MAP_SIDE = 2048;

function paint(texel: (u: number, v: number) => number[]): Image<Uint8Array> {
  const data = new Uint8Array(4 * MAP_SIDE ** 2).fill(255);
  for (let i = 0; i < MAP_SIDE ** 2; i++)
    data.set(texel((i % MAP_SIDE) / MAP_SIDE, Math.floor(i / MAP_SIDE) / MAP_SIDE), 4 * i);
  return { width: MAP_SIDE, height: MAP_SIDE, data };
}

/** The mesh under riveted, scratched panels: a colour, a normal and an emissive map, each 2048 pixels a side. */
export function withPanels(mesh: Mesh): PeerModel {
  const { positions } = mesh;
  const uvs = new Float32Array((positions.length / 3) * 2).map((_, i) => 0.5 + positions[(i >> 1) * 3 + (i & 1)] / 2);
  const inPanel = (t: number) => ((t * 12) % 1) - 0.5;
  const panel = (u: number, v: number) => (Math.floor(u * 12) * 7 + Math.floor(v * 12) * 3) % 5;
  const grain = (u: number, v: number) => 12 * Math.sin(900 * u + 40 * Math.sin(70 * v));
  const bevel = (t: number) => 128 + (Math.abs(inPanel(t)) > 0.45 ? 60 * Math.sign(inPanel(t)) : 0);
  return {
    mesh: { ...mesh, uvs },
    maps: {
      colorMap: paint((u, v) => [200, 120, 60].map((level) => level - 10 * panel(u, v) + grain(u, v))),
      normalMap: paint((u, v) => [bevel(u) + grain(v, u), 255 - bevel(v), 240]),
      emissiveMap: paint((u, v) =>
        !panel(u, v) && Math.hypot(inPanel(u), inPanel(v)) < 0.15 ? [0, 200, 255] : [0, 0, 0],
      ),
    },
  };
}
