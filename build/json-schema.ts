import { toJsonSchema } from '@valibot/to-json-schema';
import { lightSchema } from '../src/scene/schema/light.ts';
import { linesSchema, materialLinesSchema } from '../src/scene/schema/lines.ts';
import { materialSchema, textureSchema } from '../src/scene/schema/material.ts';
import { cameraSchema, objectSchema, sceneSchema } from '../src/scene/schema/scene.ts';

/** The text of the scene file's JSON Schema, in draft 7, which editors know best. Checks made in code are left out. */
export function sceneJsonSchema(): string {
  const {
    $schema,
    $defs: definitions,
    ...schema
  } = toJsonSchema(sceneSchema, {
    target: 'draft-07',
    ignoreActions: ['check'],
    definitions: {
      camera: cameraSchema,
      light: lightSchema,
      lines: linesSchema,
      material: materialSchema,
      materialLines: materialLinesSchema,
      object: objectSchema,
      texture: textureSchema,
    },
  });
  const text = JSON.stringify({ $schema, title: 'inkpass scene file, format 1', ...schema, definitions }, null, 2);
  // `$defs` is a later draft's word.
  return `${text.replaceAll('"#/$defs/', '"#/definitions/')}\n`;
}
