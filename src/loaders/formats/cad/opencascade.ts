// occt-import-js: what it is asked, and its triangles as meshes.
import type { Vec3 } from '../../../math/vector.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { gather } from '../../../mesh/vertices.ts';
import { memo } from '../../../util/cache.ts';
import { instantiate } from '../../decoders/emscripten.ts';
import type { Library } from '../../decoders/protocol.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { farCentre, moved } from '../../geometry/recentre.ts';
import { usableNormals } from '../../parsing/numbers.ts';
import { counted } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';

export interface ShapeNode {
  name: string;
  meshes: number[];
  children: ShapeNode[];
}

interface Triangulation {
  name: string;
  /** Linear. */
  color?: Vec3;
  brep_faces: { first: number; last: number; color: Vec3 | null }[];
  attributes: { position: { array: number[] }; normal?: { array: number[] } };
  index: { array: number[] };
}

type Read = (bytes: Uint8Array, settings: object) => { success: boolean; root: ShapeNode; meshes: Triangulation[] };

/** A solid or a shell, with a mesh for each colour of its faces. */
export interface Solid {
  name: string;
  translation?: Vec3;
  parts: { mesh: Mesh; color?: Vec3 }[];
}

export interface Fineness {
  /** Segments round a circle as wide as `size`. A third as many go round the smallest. */
  detail: number;
  /** Millimetres. By default, each shape's own. */
  size?: number;
}

function meshSettings({ detail, size }: Fineness) {
  return {
    linearUnit: 'millimeter',
    linearDeflectionType: size ? 'absolute_value' : 'bounding_box_ratio',
    // Twice a chord's sagitta, as OpenCascade keeps edges within half of this.
    linearDeflection: (size ?? 1) * (1 - Math.cos(Math.PI / detail)),
    // OpenCascade's chords span half this angle.
    angularDeflection: (4 * Math.PI) / Math.max(detail / 3, Math.min(detail, 12)),
  };
}

function toSolid({ name, color, brep_faces: faces, attributes, index }: Triangulation): Solid {
  const corners = Uint32Array.from(index.array);
  const points = Float64Array.from(attributes.position.array);
  const translation = farCentre([{ values: points, indices: corners }]);
  const positions = moved(points, translation);
  const given = attributes.normal && Float32Array.from(attributes.normal.array);
  const normals = given && !usableNormals(given).includes(0) ? given : undefined;

  const groups = new Map<string, { color?: Vec3; faces: number[] }>();
  for (const [i, face] of faces.entries()) {
    const own = face.color ?? color;
    if (face.last >= face.first) memo(groups, String(own), () => ({ color: own, faces: [] })).faces.push(i);
  }
  // No two faces share a vertex, so one table serves every group.
  const slots = new Int32Array(positions.length / 3).fill(-1);
  const parts = Array.from(groups.values(), (group) => {
    const count = group.faces.reduce((sum, i) => sum + faces[i].last - faces[i].first + 1, 0);
    const [indices, faceOf, used] = [new Uint32Array(count * 3), new Uint32Array(count), [] as number[]];
    let at = 0;
    for (const i of group.faces) {
      for (let corner = faces[i].first * 3; corner < faces[i].last * 3 + 3; corner++, at++) {
        const vertex = corners[corner];
        if (slots[vertex] < 0) slots[vertex] = used.push(vertex) - 1;
        indices[at] = slots[vertex];
        faceOf[(at / 3) | 0] = i;
      }
    }
    const column = (values: Float32Array) => gather(values, slots.length, Uint32Array.from(used));
    const mesh = { positions: column(positions), indices, faces: faceOf, ...(normals && { normals: column(normals) }) };
    return { mesh, color: group.color };
  });
  return { name, translation, parts };
}

/** `complaint` is what OpenCascade printed about the file's syntax, if anything. */
export async function triangulateShapes(
  library: Library,
  format: 'STEP' | 'IGES',
  bytes: Uint8Array,
  fineness: Fineness,
  reporter: Reporter,
): Promise<{ roots: ShapeNode[]; solids: Solid[]; complaint?: string }> {
  let complaint: string | undefined;
  const print = (line: string) => {
    complaint ??= /\*+ ERR \w+ ?: *(.*?)[\s*]*$/.exec(line.replace(/\p{Cc}(\[[\d;]*m)?/gu, ''))?.[1];
  };
  const occt = await instantiate<{ ReadStepFile: Read; ReadIgesFile: Read }>(library, { print });
  const result = (format === 'STEP' ? occt.ReadStepFile : occt.ReadIgesFile)(bytes, meshSettings(fineness));
  if (!result.success) return { roots: [], solids: [], complaint };

  const { root, meshes } = result;
  const triangles = meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0);
  checkLimit(reporter.name, 'triangles', triangles);
  const lost = meshes.flatMap((mesh) => mesh.brep_faces).filter(({ first, last }) => last < first).length;
  if (lost) reporter.warn(`left out ${counted(lost, 'face')} that OpenCascade could not triangulate`);
  return { roots: root.children, solids: meshes.map(toSolid), complaint };
}
