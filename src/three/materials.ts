// three.js's materials as a scene's. They keep their colours, maps and finish, and take the style's lighting model.
import type {
  Color,
  MeshPhongMaterial,
  MeshPhysicalMaterial,
  Material as ThreeMaterial,
  Texture as ThreeTexture,
} from 'three';
import type { Vec3 } from '../math/vector.ts';
import type { Material, Texture } from '../scene/schema/material.ts';
import { memo } from '../util/cache.ts';
import { type Pixels, readTexture, toSrgb, withChannel, withGreenInverted } from './pixels.ts';

/** three.js's constants. */
export const BACK_SIDE: typeof import('three').BackSide = 1;
const DOUBLE_SIDE: typeof import('three').DoubleSide = 2;
const NEAREST_FILTER: typeof import('three').NearestFilter = 1003;
const LINEAR_FILTER: typeof import('three').LinearFilter = 1006;
const WRAPS = { 1000: 'repeat', 1001: 'clamp', 1002: 'mirror' } as const;

/** How much of its opacity glass keeps, so that it still shows. */
const GLASS_OPACITY = 0.25;

/** Maps that change a surface's look, and have no counterpart. */
const DROPPED = ['bumpMap', 'displacementMap', 'aoMap', 'lightMap', 'specularMap', 'matcap'] as const;

type AnyMaterial = ThreeMaterial &
  Partial<Omit<MeshPhysicalMaterial, keyof ThreeMaterial> & Pick<MeshPhongMaterial, 'shininess' | 'specularMap'>> & {
    matcap?: ThreeTexture | null;
    isMeshBasicMaterial?: true;
    isShaderMaterial?: true;
  };

const share = (x: number) => Math.min(Math.max(x, 0), 1);
export const rgbOf = ({ r, g, b }: Color, factor = 1) => [r, g, b].map((x) => Math.max(x * factor, 0)) as Vec3;

export class MaterialConverter {
  readonly materials: Record<string, Material> = Object.create(null);
  readonly images: Record<string, Pixels> = Object.create(null);
  readonly #warn: (text: string) => void;
  readonly #names = new Map<string, Promise<string>>();
  readonly #pixels = new Map<string, Promise<Pixels | undefined>>();
  readonly #files = new Map<string, string>();
  #count = 0;

  constructor(warn: (text: string) => void) {
    this.#warn = warn;
  }

  /** Its key in `materials`. `tangents` says whether the geometry brings its own. */
  convert(material: ThreeMaterial, tangents: boolean): Promise<string> {
    const bent = tangents && Boolean((material as AnyMaterial).normalMap);
    return memo(this.#names, `${material.id} ${bent}`, async () => {
      const wish = material.name || `material ${this.#count}`;
      const name = wish in this.materials ? `${wish} (${this.#count})` : wish;
      this.#count++;
      this.materials[name] = {};
      this.materials[name] = await this.#read(material, name, bent);
      return name;
    });
  }

  /** Clones of a texture share their source, and so are read once. */
  #keyOf = (texture: ThreeTexture | null | undefined) => texture && `${texture.source.uuid} ${texture.flipY}`;

  async #texels(texture: ThreeTexture | null | undefined, place: string): Promise<Pixels | undefined> {
    if (!texture) return undefined;
    return memo(this.#pixels, this.#keyOf(texture) as string, () =>
      readTexture(texture).catch((error) => void this.#warn(`${place} is left out: ${error.message}`)),
    );
  }

  /** `make` gives the image, which is made once for each `key`. */
  #texture(from: ThreeTexture, place: string, key: unknown[], make: () => Pixels): Texture {
    const file = memo(this.#files, key.join(), () => {
      const name = `${from.name || 'texture'} ${this.#files.size}`;
      this.images[name] = make();
      return name;
    });
    if (from.matrixAutoUpdate) from.updateMatrix();
    // three.js scales after it rotates, and a scene before. Without shear, the matrix's columns give the same.
    const [a, b, , c, d, , u, v] = from.matrix.elements;
    const angle = Math.atan2(-b, a);
    if (Math.abs(a * c + b * d) > 1e-6)
      this.#warn(`${place} is both rotated and stretched, which is not carried over exactly`);
    if (from.channel > 1) this.#warn(`${place} uses a third set of coordinates, and gets the second`);
    return {
      file,
      wrap: [WRAPS[from.wrapS], WRAPS[from.wrapT]],
      filter: from.magFilter === NEAREST_FILTER ? 'nearest' : 'linear',
      mipmaps: from.minFilter !== NEAREST_FILTER && from.minFilter !== LINEAR_FILTER,
      uvSet: Math.min(from.channel, 1),
      offset: [u, v],
      rotation: (angle * 180) / Math.PI,
      scale: [Math.hypot(a, b), c * Math.sin(angle) + d * Math.cos(angle)],
    };
  }

  async #maps(from: AnyMaterial, name: string, tangents: boolean): Promise<Material> {
    const slots = ['map', 'alphaMap', 'emissiveMap', 'normalMap', 'roughnessMap', 'metalnessMap'] as const;
    const [color, alpha, emissive, normal, roughness, metalness] = await Promise.all(
      slots.map((slot) => this.#texels(from[slot], `${name}: ${slot}`)),
    );
    type Slot = (typeof slots)[number];
    const texture = (slot: Slot, variant: unknown[], make: () => Pixels) =>
      this.#texture(from[slot] as ThreeTexture, `${name}: ${slot}`, [this.#keyOf(from[slot]), ...variant], make);
    const isSrgb = (slot: Slot) => from[slot]?.colorSpace === 'srgb';
    const inSrgb = (slot: Slot, pixels: Pixels) => (isSrgb(slot) ? pixels : toSrgb(pixels));

    const maps: Material = {};
    if (color || alpha) {
      maps.colorMap = texture(
        color ? 'map' : 'alphaMap',
        ['color', !color, isSrgb('map'), this.#keyOf(from.alphaMap)],
        () => {
          const base = color
            ? inSrgb('map', color)
            : { ...(alpha as Pixels), data: (alpha as Pixels).data.map(() => 255) };
          return alpha ? withChannel(base, 3, alpha, 1) : base;
        },
      );
    }
    if (emissive)
      maps.emissiveMap = texture('emissiveMap', ['glow', isSrgb('emissiveMap')], () => inSrgb('emissiveMap', emissive));
    if (normal && from.normalScale) {
      // With no tangents, three.js takes green to point along v, and a scene against it. glTF's tangents agree with a scene.
      const { x, y } = from.normalScale;
      const inverted = x * y > 0 !== (tangents && !from.normalMap?.flipY);
      maps.normalMap = texture('normalMap', ['normal', inverted], () =>
        inverted ? withGreenInverted(normal) : normal,
      );
      maps.normalScale = Math.min(Math.max(x, -100), 100);
    }
    if (roughness || metalness) {
      const pack = () =>
        roughness ? withChannel(roughness, 2, metalness) : withChannel(metalness as Pixels, 1, undefined);
      const variant = ['finish', !roughness, this.#keyOf(from.metalnessMap)];
      maps.roughnessMetallicMap = texture(roughness ? 'roughnessMap' : 'metalnessMap', variant, pack);
    }
    return maps;
  }

  async #read(from: AnyMaterial, name: string, tangents: boolean): Promise<Material> {
    if (from.isShaderMaterial || Object.keys(from).some((key) => key.endsWith('Node') && from[key as 'map'])) {
      this.#warn(`${name}: its shader is not carried over`);
    }
    for (const slot of DROPPED) if (from[slot]) this.#warn(`${name}: ${slot} is not carried over`);
    const maps = await this.#maps(from, name, tangents);
    const glass = 1 - (1 - GLASS_OPACITY) * share(from.transmission ?? 0);
    const blends = from.transparent || glass < 1;
    const cutout = from.alphaTest > 0 && from.opacity * glass >= 1;
    // A glow that its missing map would have confined must not cover the whole surface.
    const glows = from.emissive && Boolean(from.emissiveMap) === Boolean(maps.emissiveMap);
    return {
      ...(from.isMeshBasicMaterial && { shading: 'unlit' }),
      ...(from.flatShading && { interpolation: 'flat' }),
      ...(from.color && { color: rgbOf(from.color) }),
      ...(glows && { emissive: rgbOf(from.emissive as Color, from.emissiveIntensity) }),
      ...(from.roughness !== undefined && { roughness: share(from.roughness), metallic: share(from.metalness ?? 0) }),
      ...(from.shininess !== undefined && { shininess: 10_000 * share(from.shininess / 10_000) }),
      ...maps,
      vertexColors: from.vertexColors,
      doubleSided: from.side === DOUBLE_SIDE,
      alphaMode: cutout ? 'mask' : blends ? 'blend' : 'opaque',
      ...(cutout ? { alphaCutoff: share(from.alphaTest) } : blends && { opacity: share(from.opacity * glass) }),
    };
  }
}
