import { builtInSceneNames } from './built-in/names.ts';
import { filterNames, pipelineNames, shapeNames, styleNames, viewNames } from './names.ts';
import { diffuseTerms, type Shading, type ShadingName, shadings, specularTerms } from './shadings.ts';

const keysRead = (shading: Shading): readonly string[] =>
  'diffuse' in shading
    ? [...new Set([...diffuseTerms[shading.diffuse], ...specularTerms[shading.specular]])]
    : shading.parameters;

/** The names that a scene may use. Each lighting model and term comes with the material keys that only some read. */
export const catalog = {
  pipelines: pipelineNames,
  views: viewNames,
  filters: filterNames,
  styles: styleNames,
  shapes: shapeNames,
  scenes: builtInSceneNames,
  shadings: Object.fromEntries(Object.entries(shadings).map(([name, shading]) => [name, keysRead(shading)])) as Record<
    ShadingName,
    readonly string[]
  >,
  diffuseTerms,
  specularTerms,
};
