// What PrusaSlicer, Bambu Studio and OrcaSlicer keep beside the model: names, filaments, and volumes that are not printed.

import { decodeText } from '../../parsing/text.ts';
import { XmlReader } from '../../parsing/xml.ts';
import { parseColor, type Rgba } from './properties.ts';

export interface Settings {
  name?: string;
  /** Counted from 1. */
  filament?: number;
  /** A modifier, a negative volume, or a support blocker or enforcer. */
  hidden?: boolean;
}

export interface ObjectSettings extends Settings {
  /** Bambu's and Orca's, by the object that a component uses. */
  parts: Map<number, Settings>;
  /** Prusa's: ranges of the object's own triangles. */
  volumes: (Settings & { first: number; last: number })[];
}

export interface Project {
  /** By the id of an object of the root part. */
  objects: Map<number, ObjectSettings>;
  filaments: (Rgba | undefined)[];
}

function readObjects(xml: XmlReader): Project['objects'] {
  const objects: Project['objects'] = new Map();
  let object: ObjectSettings | undefined;
  let current: Settings | undefined;
  while (xml.next()) {
    if (xml.opens('object')) {
      object = { parts: new Map(), volumes: [] };
      objects.set(xml.number('id'), object);
      current = object;
    } else if (xml.opens('part')) {
      current = { hidden: (xml.text('subtype') ?? 'normal_part') !== 'normal_part' };
      object?.parts.set(xml.number('id'), current);
    } else if (xml.opens('volume')) {
      const volume = { first: xml.number('firstid'), last: xml.number('lastid') };
      object?.volumes.push(volume);
      current = volume as Settings;
    } else if (current && xml.opens('metadata')) {
      const [key, value] = [xml.text('key'), xml.text('value')];
      if (key === 'name') current.name = value;
      else if (key === 'extruder') current.filament = Number(value) || undefined;
      else if (key === 'volume_type') current.hidden = value !== 'ModelPart';
      else if (key === 'modifier' && value === '1') current.hidden = true;
    } else if (xml.closing && /^(part|volume|object)$/.test(xml.name))
      current = xml.name === 'object' ? undefined : object;
  }
  return objects;
}

/** Bambu's settings are JSON, and Prusa's are lines of `; key = a;b`. An extruder's colour, if set, hides its filament's. */
function readFilaments(text: string): Project['filaments'] {
  const list = (pattern: RegExp) => pattern.exec(text)?.[1].replaceAll('"', '').split(/[;,]/).map(parseColor) ?? [];
  const extruders = list(/^; extruder_colour = (.*)/m);
  const filaments = [...list(/^; filament_colour = (.*)/m), ...list(/"filament_colour": *\[([^\]]{0,10000})/)];
  return filaments.map((color, i) => extruders[i] ?? color);
}

export async function readProject(
  read: (path: string) => Promise<Uint8Array | undefined>,
  name: string,
): Promise<Project> {
  const first = async (...paths: string[]) => {
    for (const path of paths) {
      const bytes = await read(`Metadata/${path}`);
      if (bytes) return { bytes, name: `${name}/Metadata/${path}` };
    }
    return undefined;
  };
  const objects = await first('model_settings.config', 'Slic3r_PE_model.config');
  const settings = await first('project_settings.config', 'Slic3r_PE.config');
  return {
    objects: objects ? readObjects(new XmlReader(objects.bytes, objects.name)) : new Map(),
    filaments: settings ? readFilaments(decodeText(settings.bytes.subarray(0, 1 << 24))) : [],
  };
}

/**
 * The filament that covers most of a painted triangle, or 0 for the object's own. The text is a tree of subdivisions, a
 * hexadecimal digit a node, from its end: two bits count the split sides, and on a leaf the other two are the filament.
 */
export function paintedFilament(text: string): number {
  const areas = new Map<number, number>();
  const open = [1];
  for (let at = text.length - 1; at >= 0 && open.length; at--) {
    const [digit, area] = [Number.parseInt(text[at], 16), open.pop() as number];
    const children = digit & 3 && (digit & 3) + 1;
    for (let i = 0; i < children; i++) open.push(area / children);
    if (children) continue;
    const filament = digit >> 2 === 3 ? 3 + (Number.parseInt(text[--at], 16) || 0) : digit >> 2;
    areas.set(filament, (areas.get(filament) ?? 0) + area);
  }
  return [...areas].reduce((best, next) => (next[1] > best[1] ? next : best), [0, 0])[0];
}
