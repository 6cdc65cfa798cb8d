import { BufferUsage } from '../../gpu/bindings.ts';
import { createBuffer, GrowingBuffer } from '../../gpu/buffers.ts';
import type { Source } from '../../gpu/shader.ts';
import type { StructValues } from '../../gpu/struct.ts';
import type { Upload } from '../../gpu/uploads.ts';
import { radians } from '../../math/vector.ts';
import { fileCamera, type PlacedCamera, placeCamera } from '../../scene/camera.ts';
import { displayColor } from '../../scene/color.ts';
import type { FlatScene } from '../../scene/flatten.ts';
import { framingPoints } from '../../scene/framing-points.ts';
import type { FullLines, Settings } from '../../scene/resolve.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import type { Camera, Scene } from '../../scene/schema/scene.ts';
import { idOf, memo } from '../../util/cache.ts';
import { BackfaceCuller } from '../culling/backface-culler.ts';
import { wantsLightTiles } from '../lights/pack.ts';
import { gatherLights, type Lighting } from '../lights/resolve-lights.ts';
import { isLitAtVertices } from '../materials/models.ts';
import { packMaterials } from '../materials/pack.ts';
import { pensOf, widestOf } from '../materials/pens.ts';
import { type Batch, createBatches, varies } from './batches.ts';
import type { Deformer } from './deformer.ts';
import { Stage } from './posed-scene.ts';
import type { PreparedMesh } from './prepared-mesh.ts';
import type { ResolvedScene } from './resolve-scene.ts';

/** A scene on the device. */
export class GpuScene {
  readonly scene: Scene;
  readonly flat: FlatScene;
  /** Has the defaults where the scene draws no lines. */
  readonly lines: FullLines;
  readonly hasLines: boolean;
  /** The widest pen, in pixels, for an image's height. */
  readonly widest: (imageHeight: number) => number;
  readonly background: [number, number, number, number];
  readonly models: Source[];
  readonly deformers: Deformer[];
  readonly sieve: BackfaceCuller;
  readonly materials: GPUBuffer;
  readonly tables: GPUBuffer;
  readonly environment: GPUTextureView;
  /** Its parts of wgsl/common/switches.wgsl, and of the `Frame` struct. */
  readonly switches: Record<string, number>;
  readonly uniforms: StructValues;

  readonly #device: GPUDevice;
  readonly #animated: boolean;
  readonly #settings: Settings;
  readonly #batches: Batch[];
  readonly #instances: GrowingBuffer;
  readonly #outlines = new Map<boolean, ArrayLike<number>>();
  #posed?: { stage: Stage; lighting: Lighting };
  #framed?: { key: string; camera: PlacedCamera };

  /** `pieces[i]` are those of part `i`. With none, the scene has its shaders but no geometry. */
  constructor(device: GPUDevice, upload: Upload, study: ResolvedScene, pieces: PreparedMesh[][], tunable: boolean) {
    const { scene, settings, flat, lines, models, environment } = study;
    this.#device = device;
    this.#settings = settings;
    this.#animated = flat.placements.some(({ clip }) => clip);
    this.scene = scene;
    this.flat = flat;
    this.lines = lines;
    this.hasLines = Boolean(settings.lines);
    this.background = settings.background === 'transparent' ? [0, 0, 0, 0] : [...displayColor(settings.background), 1];
    this.models = models.sources;
    this.environment = environment.upload(device, upload);
    this.#batches = createBatches(device, upload, flat.primitives, pieces, flat.materials);
    this.deformers = [...new Set(this.#batches.flatMap(({ deformer }) => deformer ?? []))];

    const values = flat.materials.map((material) => material.values);
    const pens = values.map((material) => pensOf(settings.lines, material));
    const packed = packMaterials(flat.materials, models.indices, pens);
    this.widest = widestOf(pens.flat());
    [this.materials, this.tables, this.#instances, this.sieve] = upload(
      `scene ${idOf(this)}`,
      (own) =>
        [
          own(createBuffer(device, 'materials', BufferUsage.storage, packed.materials)),
          own(createBuffer(device, 'tables', BufferUsage.storage, packed.tables)),
          own(new GrowingBuffer(device, 'instances', BufferUsage.vertex)),
          new BackfaceCuller(own(new GrowingBuffer(device, 'sifted indices', BufferUsage.index)), flat.triangles),
        ] as const,
    );

    const { lamps, shadows } = this.at(scene.time).lighting;
    const switches = {
      // In an editor, a slider may make two materials equal for a pose.
      hasOneMaterial: (tunable ? flat.primitives : values).length === 1,
      hasOneLight: lamps.length === 1,
      hasRamps: values.some((material) => material.ramp),
      hasSurfaces: flat.primitives.some(varies),
      hasVertexLighting: values.some(isLitAtVertices),
      hasEmissiveMaps: values.some((material) => material.emissiveMap),
      hasFinishMaps: values.some((material) => material.roughnessMetallicMap),
      hasNormalMaps: values.some((material) => material.normalMap),
      hasLocalLights: lamps.some(({ position }) => position),
      hasAttenuation: lamps.some(
        ({ position, attenuation: [c1, c2, c3] }) => position && (tunable || c1 > 1 || c2 || c3),
      ),
      hasSpots: lamps.some(({ outerAngle }) => outerAngle !== undefined),
      hasLightTiles: wantsLightTiles(lamps),
      hasShadows: shadows > 0,
      hasEnvironment: environment.present,
      hasSurfaceInk: pens.flat().some(({ color }) => color === 0),
    };
    this.switches = Object.fromEntries(Object.entries(switches).map(([name, on]) => [name, Number(on)]));
    const { creaseAngle, depthGap, darken, widthVariation, seed } = lines;
    const creaseChord = (2 * Math.sin(radians(creaseAngle) / 2)) ** 2;
    this.uniforms = {
      ...environment.uniforms,
      creaseChord,
      depthGap,
      darken,
      widthVariation,
      seed,
    };
    // A camera that the file lacks is an error now, and not at the first frame.
    fileCamera(flat, new ScenePose(flat, scene.time), [0, 0, 0]);
  }

  /** The geometry and the lights at a time, or at rest. Only the latest is on the device. */
  at(time: number | undefined): { stage: Stage; lighting: Lighting } {
    if (!this.#posed || (this.#animated && this.#posed.stage.pose.time !== time)) {
      const pose = new ScenePose(this.flat, time);
      const stage = new Stage(this.#device, this.#batches, pose, this.#instances);
      this.#posed = { stage, lighting: gatherLights(this.#settings, this.flat, pose) };
    }
    return this.#posed;
  }

  placeCamera(aspect: number, given: Camera | undefined, time: number | undefined): PlacedCamera {
    const { pose, arrangement } = this.at(time).stage;
    const camera = given ?? fileCamera(this.flat, pose, arrangement.centre) ?? this.scene.camera;
    const moving = time !== undefined;
    const key = JSON.stringify([aspect, camera, moving]);
    if (this.#framed?.key !== key) {
      const outline = () => memo(this.#outlines, moving, () => framingPoints(this.flat, moving));
      this.#framed = { key, camera: placeCamera(camera, aspect, outline) };
    }
    return structuredClone(this.#framed.camera);
  }
}
