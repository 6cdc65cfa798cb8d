// The statements of an OBJ file, as flat lists.
import type { WireMesh } from '../../../mesh/mesh.ts';
import { memo } from '../../../util/cache.ts';
import { limits } from '../../../util/limits.ts';
import type { Source } from '../../io/source.ts';
import { GrowableArray } from '../../parsing/growable-array.ts';
import { Scanner } from '../../parsing/scanner.ts';
import { quote } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';

const SLASH = 47;
const PROGRESS_BYTES = 2 ** 22;
/** Statements that change nothing in a picture of polygons. */
const HARMLESS =
  /^(vp|mg|lod|bevel|[cd]_interp|shadow_obj|trace_obj|[cs]tech|cstype|deg|bmat|step|parm|trim|hole|scrv|sp|end|con|curv2)$/;
const NOT_DRAWN = new Map([
  ['curv', 'free-form curves'],
  ['surf', 'free-form surfaces'],
]);

/** What holds for the faces from `firstTriangle` up to the next run. */
export interface Run {
  firstTriangle: number;
  /** Counts the `o` statements. */
  object: number;
  objectName: string;
  group: string;
  material?: string;
  smoothing: number;
}

/** The points or line segments of one group and material. Indices count from 0. */
export interface WireRun extends Pick<Run, 'object' | 'objectName' | 'group' | 'material'> {
  topology: WireMesh['topology'];
  indices: GrowableArray<Uint32Array>;
}

/** The values of `v`, `vt` or `vn`, and the corners' indices into them. */
export class Pool<Data extends Float32Array | Float64Array> {
  readonly values: GrowableArray<Data>;
  /** Counted from 1, with 0 for none. It ends at the last corner that has one. */
  readonly corners = new GrowableArray(Uint32Array);
  count = 0;
  /** A face may come before its vertices, so the highest index is checked at the end. */
  highest = 0;
  highestLine = 0;
  highestUser = 'face';

  constructor(Type: new (length: number) => Data) {
    this.values = new GrowableArray(Type);
  }

  /** The index at the cursor, counted from 1. */
  index(scanner: Scanner, noun: string, user: string): number {
    let index = scanner.integer();
    if (Number.isNaN(index)) scanner.expected(`the index of a ${noun}`);
    if (index < 0) {
      if (-index > this.count) scanner.fail(`a ${user} uses ${noun} ${index}, but only ${this.count} come before it`);
      index += this.count + 1;
    } else if (index > this.highest) {
      this.highest = index;
      this.highestLine = scanner.line;
      this.highestUser = user;
    }
    return index;
  }

  add(scanner: Scanner, corner: number, noun: string): void {
    const index = this.index(scanner, noun, 'face');
    this.corners.pad(corner, 0);
    this.corners.push(index);
  }
}

export class ObjFile {
  readonly positions = new Pool(Float64Array);
  /** With v downward. */
  readonly uvs = new Pool(Float32Array);
  readonly normals = new Pool(Float32Array);
  /** RGB as written, with NaN for a vertex that has none. It ends at the last that has. */
  readonly colors = new GrowableArray(Float32Array);
  /** The number of corners of each face. */
  readonly sizes = new GrowableArray(Uint32Array);
  readonly runs: Run[] = [{ firstTriangle: 0, object: 0, objectName: '', group: '', smoothing: 0 }];
  readonly wires = new Map<string, WireRun>();
  /** The text after each `mtllib`. */
  readonly libraries = new Set<string>();
  triangles = 0;

  private readonly scanner: Scanner;
  private readonly source: Source;
  private readonly warned = new Set<string>();

  constructor(bytes: Uint8Array, source: Source) {
    const scanner = new Scanner(bytes, source.name);
    this.scanner = scanner;
    this.source = source;
    for (let report = 0; scanner.moreInFile(); scanner.nextLine()) {
      if (scanner.take('v')) this.vertex();
      else if (scanner.take('f')) this.face();
      else if (scanner.take('vn')) this.triple(this.normals);
      else if (scanner.take('vt')) this.uv();
      else if (scanner.take('l')) this.wire('lines');
      else if (scanner.take('p')) this.wire('points');
      else this.statement(scanner.word().toLowerCase());
      if (scanner.at > report) {
        source.progress('parsing', scanner.at / scanner.bytes.length);
        report += PROGRESS_BYTES;
      }
    }
    this.checkIndices();
  }

  private warn(kind: string, cause: string, line = this.scanner.line): void {
    if (!this.warned.has(kind) && this.warned.size < 20) this.source.warn(cause, line);
    if (this.warned.size < 20) this.warned.add(kind);
  }

  private triple(pool: Pool<Float32Array> | Pool<Float64Array>): void {
    const at = pool.values.extend(3);
    for (let i = at; i < at + 3; i++) pool.values.data[i] = this.scanner.number();
    if (++pool.count > limits.vertices) checkLimit(this.source.name, 'vertices', pool.count);
  }

  private vertex(): void {
    const { scanner, colors } = this;
    this.triple(this.positions);
    if (!scanner.more()) return;
    // One more number is the weight of a control point. Three are a colour, and a fourth its alpha.
    const red = scanner.number();
    if (!scanner.more()) return;
    colors.pad((this.positions.count - 1) * 3, Number.NaN);
    colors.push(red);
    colors.push(scanner.number());
    colors.push(scanner.number());
    if (scanner.more()) scanner.number();
    if (scanner.more()) scanner.expected('the line to end');
  }

  private uv(): void {
    const { scanner, uvs } = this;
    uvs.values.push(scanner.number());
    uvs.values.push(1 - (scanner.more() ? scanner.number() : 0));
    if (++uvs.count > limits.vertices) checkLimit(this.source.name, 'vertices', uvs.count);
  }

  private face(): void {
    const { scanner, positions, uvs, normals } = this;
    const { bytes } = scanner;
    const first = positions.corners.length;
    let corner = first;
    for (; scanner.more(); corner++) {
      const start = scanner.at;
      positions.add(scanner, corner, 'vertex');
      if (!positions.corners.data[corner]) scanner.fail('a face uses vertex 0, but they are counted from 1');
      if (bytes[scanner.at] === SLASH) {
        if (bytes[++scanner.at] !== SLASH && !scanner.endsAt(scanner.at))
          uvs.add(scanner, corner, 'texture coordinate');
        if (bytes[scanner.at] === SLASH && !scanner.endsAt(++scanner.at)) normals.add(scanner, corner, 'normal');
      }
      if (!scanner.endsAt(scanner.at)) {
        scanner.at = start;
        scanner.expected('indices such as 1, 1/2, 1//3 or 1/2/3');
      }
      if (corner - first >= 2 && ++this.triangles > limits.triangles) {
        checkLimit(`${this.source.name}:${scanner.line}`, 'triangles', this.triangles);
      }
    }
    if (corner - first >= 3) {
      this.sizes.push(corner - first);
      return;
    }
    if (scanner.done) scanner.fail('the file ends in the middle of a face');
    for (const { corners } of [positions, uvs, normals]) corners.length = Math.min(corners.length, first);
    this.warn('f', 'faces with fewer than three corners are left out');
  }

  /** A `p` statement lists points, and an `l` statement the vertices of a polyline. */
  private wire(topology: WireMesh['topology']): void {
    const { scanner } = this;
    const { object, objectName, group, material } = this.runs[this.runs.length - 1];
    const { indices } = memo(this.wires, `${topology} ${object} ${group}\n${material}`, () => ({
      topology,
      object,
      objectName,
      group,
      material,
      indices: new GrowableArray(Uint32Array),
    }));
    const user = topology === 'points' ? 'point' : 'line';
    for (let previous = -1; scanner.more(); ) {
      const vertex = this.positions.index(scanner, 'vertex', user) - 1;
      if (vertex < 0) scanner.fail(`a ${user} uses vertex 0, but they are counted from 1`);
      // Its texture coordinate is of no use.
      if (scanner.bytes[scanner.at] === SLASH) scanner.word();
      if (!scanner.endsAt(scanner.at)) scanner.expected('the index of a vertex');
      if (topology === 'lines' && previous >= 0) indices.push(previous);
      if (topology === 'points' || previous >= 0) indices.push(vertex);
      previous = vertex;
    }
    checkLimit(this.source.name, 'vertices', indices.length);
  }

  private change(changes: Partial<Run>): void {
    const last = this.runs[this.runs.length - 1];
    if (last.firstTriangle === this.triangles) Object.assign(last, changes);
    else this.runs.push({ ...last, ...changes, firstTriangle: this.triangles });
  }

  private statement(keyword: string): void {
    const { scanner } = this;
    const text = scanner.rest();
    const { object } = this.runs[this.runs.length - 1];
    if (keyword === 'o') this.change({ object: object + 1, objectName: text, group: '' });
    else if (keyword === 'g') this.change({ group: text });
    else if (keyword === 'usemtl') this.change({ material: /^(\(null\))?$/.test(text) ? undefined : text });
    else if (keyword === 's') this.change({ smoothing: /^on\b/i.test(text) ? 1 : Number.parseInt(text, 10) >>> 0 });
    else if (keyword === 'mtllib') this.libraries.add(text);
    else if (NOT_DRAWN.has(keyword)) this.warn(keyword, `${NOT_DRAWN.get(keyword)} (${keyword}) are not drawn`);
    // To pass over a damaged vertex would shift every index after it.
    else if (/^(v[tn]?|f)[^a-z]/.test(keyword))
      scanner.fail(`expected a space after the statement in ${quote(keyword)}`);
    else if (!HARMLESS.test(keyword)) this.warn(keyword, `unknown statement ${quote(keyword)} is passed over`);
  }

  private checkIndices(): void {
    const pools = { vertex: this.positions, 'texture coordinate': this.uvs, normal: this.normals };
    for (const [noun, pool] of Object.entries(pools)) {
      if (pool.highest <= pool.count) continue;
      const cause = `a ${pool.highestUser} uses ${noun} ${pool.highest}, but the file has ${pool.count || 'none'}`;
      // Tools that strip all normals or texture coordinates often leave their indices.
      if (pool.count || pool === this.positions) this.scanner.fail(cause, pool.highestLine);
      this.warn(noun, cause, pool.highestLine);
      pool.corners.length = 0;
    }
  }
}
