// An object's triangles, with their properties as materials, colours and texture coordinates.
import type { Material } from '../../../scene/schema/material.ts';
import { memo } from '../../../util/cache.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import type { FaceVaryingMesh } from '../../geometry/face-varying-mesh.ts';
import { GrowableArray } from '../../parsing/growable-array.ts';
import { checkLimit } from '../../refusals.ts';
import type { ModelPart, ObjectResource } from './model-part.ts';
import type { PropertyGroup, Rgba } from './properties.ts';

/** The materials of a model. Label 0 is none. */
export class Palette {
  readonly names: (string | undefined)[] = [undefined];
  readonly materials = new Map<string, Material>();
  private readonly labels = new Map<object, number>();
  private readonly reporter: Reporter;

  constructor(reporter: Reporter) {
    this.reporter = reporter;
  }

  /** `key` is the colour or texture that the material stands for. */
  label(key: object, name: string, material: () => Material): number {
    return memo(this.labels, key, () => {
      checkLimit(this.reporter.name, 'materials', this.names.length);
      let unique = name || `material ${this.names.length - 1}`;
      while (this.materials.has(unique)) unique += ` (${this.names.length - 1})`;
      this.materials.set(unique, material());
      return this.names.push(unique) - 1;
    });
  }

  colorLabel(color: Rgba, name: string): number {
    const [r, g, b, opacity] = color;
    return this.label(color, name, () => ({ color: [r, g, b], ...(opacity < 1 && { opacity }) }));
  }
}

/** The values of the groups that one mesh uses, laid end to end. The first value is for corners that have none. */
class Attribute {
  readonly values = new GrowableArray(Float32Array);
  readonly indices: Uint32Array;
  private readonly places = new Map<PropertyGroup, Map<number, number>>();

  constructor(corners: number, fallback: number[]) {
    this.indices = new Uint32Array(corners);
    for (const value of fallback) this.values.push(value);
  }

  set(corner: number, group: PropertyGroup, index: number, value: number[]): void {
    const places = memo(this.places, group, () => new Map<number, number>());
    this.indices[corner] = memo(places, index, () => {
      const at = this.values.extend(value.length);
      this.values.data.set(value, at);
      return at / value.length;
    });
  }

  finish() {
    return { values: this.values.view(), indices: this.indices };
  }
}

/** `filamentOf` gives the label for a triangle that has no property. */
export function surfaceOf(
  object: ObjectResource,
  { groups }: ModelPart,
  palette: Palette,
  reporter: Reporter,
  filamentOf?: (triangle: number) => number,
): FaceVaryingMesh {
  const indices = object.corners.view().slice();
  const surface: FaceVaryingMesh = { positions: { values: object.vertices.view(), indices } };
  const properties = object.properties.view();
  if (object.pid < 0 && !properties.length && !filamentOf) return surface;

  const materials = new Uint32Array(indices.length / 3);
  let colors: Attribute | undefined;
  let uvs: Attribute | undefined;
  for (let triangle = 0; triangle < materials.length; triangle++) {
    const own = properties[triangle * 4 + 1] >= 0;
    const pid = own && properties[triangle * 4] >= 0 ? properties[triangle * 4] : object.pid;
    if (pid < 0) {
      materials[triangle] = filamentOf?.(triangle) ?? 0;
      continue;
    }
    const layers = groups.get(pid);
    const group = layers?.kind === 'layers' ? groups.get(layers.pid) : layers;
    for (let i = 0; i < 3; i++) {
      const given = own ? properties[triangle * 4 + 1 + i] : object.pindex;
      const index = layers?.kind === 'layers' ? layers.indices[given] : given;
      const color = group && 'colors' in group ? group.colors[index] : undefined;
      if (color && (group?.kind === 'materials' || !properties.length)) {
        materials[triangle] = palette.colorLabel(color, group?.kind === 'materials' ? group.names[index] : '');
        break;
      }
      if (group && color) {
        colors ??= new Attribute(indices.length, [1, 1, 1, 1]);
        colors.set(triangle * 3 + i, group, index, [color[0], color[1], color[2], 1]);
      } else if (group?.kind === 'texture' && group.texture && group.uvs[index * 2 + 1] !== undefined) {
        const { texture } = group;
        materials[triangle] = palette.label(texture, texture.file.replace(/.*\//s, ''), () => ({ colorMap: texture }));
        uvs ??= new Attribute(indices.length, [0, 0]);
        uvs.set(triangle * 3 + i, group, index, group.uvs.slice(index * 2, index * 2 + 2));
      } else reporter.warn('uses a colour, material or texture that the file does not have', `object ${object.id}`);
    }
  }
  return { ...surface, materials, colors: colors?.finish(), uvs: uvs?.finish() };
}
