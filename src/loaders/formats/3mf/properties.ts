// 3MF's property groups: the colours, materials and texture coordinates that triangles refer to.
import { decodeSrgb } from '../../../scene/color.ts';
import type { Texture } from '../../../scene/schema/material.ts';
import { clamp } from '../../parsing/numbers.ts';
import type { XmlReader } from '../../parsing/xml.ts';

/** Linear, with straight alpha. */
export type Rgba = [number, number, number, number];

export type PropertyGroup =
  | { kind: 'materials'; names: string[]; colors: Rgba[] }
  | { kind: 'colors'; colors: Rgba[] }
  /** The texture's `file` is a path in the package. (0, 0) is the image's top left corner. */
  | { kind: 'texture'; texture?: Texture; uvs: number[] }
  /** Only the top layer is drawn: `indices` are into the group `pid`. */
  | { kind: 'layers'; pid: number; layer: number; indices: number[] };

export type PropertyGroups = Map<number, PropertyGroup>;

const WHITE: Rgba = [1, 1, 1, 1];

/** `#rrggbb` or `#rrggbbaa`, in sRGB. */
export function parseColor(text: string | undefined): Rgba | undefined {
  const bytes = /^#?((?:[\da-f]{2}){3,4})$/i.exec(text?.trim() ?? '')?.[1].match(/../g);
  if (!bytes) return undefined;
  const [r, g, b, alpha = 1] = bytes.map((hex) => Number.parseInt(hex, 16) / 255);
  // Some programs write an alpha of 0 and mean nothing by it.
  return [decodeSrgb(r), decodeSrgb(g), decodeSrgb(b), alpha || 1];
}

const wrapOf = (style = 'wrap') => (style === 'mirror' ? style : style === 'wrap' ? 'repeat' : 'clamp');

export class PropertyReader {
  readonly groups: PropertyGroups = new Map();
  private readonly xml: XmlReader;
  private readonly textures = new Map<number, Texture>();
  private group?: PropertyGroup;
  /** The colours that the current composite materials mix. */
  private constituents: Rgba[] = [];

  constructor(xml: XmlReader) {
    this.xml = xml;
  }

  private numbers(attribute: string): number[] {
    return this.xml.text(attribute)?.match(/\S+/g)?.map(Number) ?? [];
  }

  private begin(group: PropertyGroup): void {
    this.group = group;
    this.groups.set(this.xml.number('id'), group);
  }

  private mixture(): Rgba {
    const shares = this.numbers('values').map((share) => clamp(share));
    const sum = this.constituents.reduce((total, _, i) => total + (shares[i] ?? 0), 0);
    const mix = (k: number) => this.constituents.reduce((total, color, i) => total + color[k] * (shares[i] ?? 0), 0);
    return sum ? [mix(0) / sum, mix(1) / sum, mix(2) / sum, 1] : WHITE;
  }

  /** Takes the current tag, if it is one of a property group. */
  read(): boolean {
    const { xml, group } = this;
    if (group?.kind === 'texture' && xml.opens('tex2coord')) group.uvs.push(xml.number('u'), 1 - xml.number('v'));
    else if (group?.kind === 'colors' && xml.opens('color')) group.colors.push(parseColor(xml.text('color')) ?? WHITE);
    else if (group?.kind === 'colors' && xml.opens('composite')) group.colors.push(this.mixture());
    else if (group?.kind === 'layers' && xml.opens('multi'))
      group.indices.push(this.numbers('pindices')[group.layer] ?? 0);
    else if (group?.kind === 'materials' && xml.opens('base')) {
      group.names.push(xml.text('name') ?? '');
      group.colors.push(parseColor(xml.text('displaycolor')) ?? WHITE);
    } else if (xml.opens('basematerials')) this.begin({ kind: 'materials', names: [], colors: [] });
    else if (xml.opens('colorgroup')) this.begin({ kind: 'colors', colors: [] });
    else if (xml.opens('compositematerials')) {
      const base = this.groups.get(xml.number('matid'));
      this.constituents = this.numbers('matindices').map(
        (i) => (base?.kind === 'materials' && base.colors[i]) || WHITE,
      );
      this.begin({ kind: 'colors', colors: [] });
    } else if (xml.opens('multiproperties')) {
      const pids = this.numbers('pids');
      this.begin({ kind: 'layers', pid: pids.at(-1) ?? -1, layer: pids.length - 1, indices: [] });
    } else if (xml.opens('texture2dgroup')) {
      this.begin({ kind: 'texture', texture: this.textures.get(xml.number('texid')), uvs: [] });
    } else if (xml.opens('texture2d')) {
      this.textures.set(xml.number('id'), {
        file: xml.text('path') || '?',
        wrap: [wrapOf(xml.text('tilestyleu')), wrapOf(xml.text('tilestylev'))],
        ...(xml.text('filter') === 'nearest' && { filter: 'nearest' }),
      });
    } else return false;
    return true;
  }
}
