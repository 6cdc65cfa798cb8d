// VRMC_materials_mtoon 1.0 as a material's keys. Its textures are read with the others.
import type { Vec3 } from '../../../math/vector.ts';
import type { Material } from '../../../scene/schema/material.ts';
import { clamp } from '../../parsing/numbers.ts';
import type { GltfMaterial } from './schema.ts';

export type MToon = NonNullable<NonNullable<GltfMaterial['extensions']>['VRMC_materials_mtoon']>;

const rgb = (values: number[]) => values.map((x) => clamp(x, 0, 1e6)) as Vec3;

/** By the material's key. */
export const mtoonMaps = (mtoon: MToon) => ({
  shadeMap: mtoon.shadeMultiplyTexture,
  shadingShiftMap: mtoon.shadingShiftTexture,
  // It is looked up by the normal, whatever set of coordinates it names.
  matcapMap: mtoon.matcapTexture && { ...mtoon.matcapTexture, texCoord: 0 },
  rimMap: mtoon.rimMultiplyTexture,
  outlineWidthMap: mtoon.outlineWidthMode === 'none' ? undefined : mtoon.outlineWidthMultiplyTexture,
});

/** A hull shows where a surface ends, and not where it folds or meets another. */
function outlineOf({ outlineWidthMode: mode, outlineWidthFactor, outlineColorFactor }: MToon): Material['lines'] {
  if (mode === 'none' || !(outlineWidthFactor > 0)) return false;
  const width =
    mode === 'worldCoordinates'
      ? { world: Math.min(outlineWidthFactor, 1e6) }
      : `${Math.min(100 * outlineWidthFactor, 99).toFixed(4)}%`;
  return { width, color: rgb(outlineColorFactor), creases: false, valleys: false, objects: false, materials: false };
}

export const mtoonKeys = (mtoon: MToon): Material => ({
  shading: 'mtoon',
  vertexColors: false,
  shadeColor: rgb(mtoon.shadeColorFactor),
  shadingShift: clamp(mtoon.shadingShiftFactor, -2, 2),
  shadingShiftScale: clamp(mtoon.shadingShiftTexture?.scale ?? 1, -4, 4),
  shadingToony: clamp(mtoon.shadingToonyFactor),
  matcapColor: rgb(mtoon.matcapFactor),
  rimColor: rgb(mtoon.parametricRimColorFactor),
  rimPower: clamp(mtoon.parametricRimFresnelPowerFactor, 0, 100),
  rimLift: clamp(mtoon.parametricRimLiftFactor, -1, 1),
  rimLightingMix: clamp(mtoon.rimLightingMixFactor),
  outlineLightingMix: clamp(mtoon.outlineLightingMixFactor),
  lines: outlineOf(mtoon),
});
