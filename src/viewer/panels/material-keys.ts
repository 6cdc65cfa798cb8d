import { catalog, type Material } from 'inkpass';

type Table = Record<string, readonly string[]>;

/** Whether the lighting model is a diffuse term plus a specular term, and not a drawn look. */
export const isSmooth = ({ shading = 'cel' }: Material) =>
  shading in catalog.diffuseTerms || shading in catalog.specularTerms;

/** The keys that a material's lighting model reads, beside those that every model does. */
export function modelKeys(material: Material): readonly string[] {
  if (material.shader) return ['roughness', 'metallic'];
  const { shading = 'cel', diffuseTerm, specularTerm } = material;
  const own = (catalog.shadings as Table)[shading].filter((key) => key !== 'matcapColor' || material.matcapMap);
  if (!isSmooth(material) || !(diffuseTerm || specularTerm)) return own;
  // A smooth model is named after the terms that set it apart. Its other half reads no key.
  const diffuse = (catalog.diffuseTerms as Table)[diffuseTerm ?? shading] ?? [];
  const specular = (catalog.specularTerms as Table)[specularTerm ?? shading] ?? [];
  return [...new Set([...diffuse, ...specular])];
}
