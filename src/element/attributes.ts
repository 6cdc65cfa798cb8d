// What the element's attributes mean for a scene. They win over a scene file, as the command line's flags do.
import type { StyleName, ViewName } from '../scene/names.ts';
import type { Scene } from '../scene/schema/scene.ts';

/** The attributes of `<inkpass-viewer>`. */
export interface InkpassViewerAttributes {
  /** The URL of a model or a scene file. */
  src?: string;
  /** What the picture shows, for those who cannot see it. */
  alt?: string;
  /** The URL of an image to show until the model is drawn, and if it cannot be. */
  poster?: string;
  /** With "lazy", nothing but the poster is fetched until the element comes near the screen. */
  loading?: 'eager' | 'lazy';
  /** A style. */
  look?: StyleName;
  view?: ViewName;
  /** "#rrggbb" or "transparent". By default the style's. */
  background?: string;
  /** The axis that is up in the model. */
  up?: 'y' | 'z';
  /** One of the model's material variants. */
  variant?: string;
  /** Where the camera starts, in degrees. */
  azimuth?: number | string;
  elevation?: number | string;
  /** An orthographic view. */
  ortho?: boolean | '';
  /** Turns the model while nobody is handling it. A value is in degrees a second. */
  'auto-rotate'?: boolean | number | string;
  /** Plays the clip, in a loop. */
  autoplay?: boolean | '';
  /** The clip's name. By default the first. */
  animation?: string;
  /** Takes the wheel and all swipes, which otherwise scroll the page: for an element that fills it. */
  'capture-scroll'?: boolean | '';
}

export type AttributeName = keyof InkpassViewerAttributes;

export const cameraAttributes: AttributeName[] = ['azimuth', 'elevation', 'ortho', 'up'];
export const sceneAttributes: AttributeName[] = [
  ...cameraAttributes,
  'look',
  'view',
  'background',
  'variant',
  'animation',
  'auto-rotate',
];

const DEGREES_A_SECOND = 20;

/** Some frameworks write a flag that is off as "false". */
export const isOn = (element: Element, name: AttributeName) => (element.getAttribute(name) ?? 'false') !== 'false';

/** Degrees a second. */
export function turnRate(element: Element): number {
  const rate = Number.parseFloat(element.getAttribute('auto-rotate') ?? '');
  return Number.isFinite(rate) ? rate : isOn(element, 'auto-rotate') ? DEGREES_A_SECOND : 0;
}

/** `setScene` checks the values. A scene that is `playing` is framed for the whole of its clip. */
export function withAttributes(scene: Scene, element: Element, playing: boolean): Scene {
  const text = (name: AttributeName) => element.getAttribute(name) || undefined;
  const degrees = (name: AttributeName) => text(name) && Number.parseFloat(text(name) as string);
  const given = (values: object) => Object.fromEntries(Object.entries(values).filter(([, x]) => x !== undefined));

  const animation = text('animation');
  const hasClip = (file: string) => scene.assets?.models?.[file]?.animations?.some(({ name }) => name === animation);
  const someHasClip = animation && scene.objects.some(({ file }) => file && hasClip(file));
  const angles = given({ azimuth: degrees('azimuth'), elevation: degrees('elevation') });
  const aimed = Object.keys(angles).length > 0;
  const objects = scene.objects.map((object) => {
    if (object.file === undefined) return object;
    // Where no model has the clip, each is given it, so that the error lists the names.
    const clip = given({ animation: someHasClip && !hasClip(object.file) ? undefined : animation });
    return {
      ...object,
      ...given({ up: text('up'), variant: text('variant') }),
      ...clip,
      ...(aimed && { useCamera: undefined }),
    };
  });
  const camera = {
    ...scene.camera,
    ...(aimed && { position: undefined, ...angles }),
    ...(turnRate(element) && { fit: 'turntable' as const }),
    ...(isOn(element, 'ortho') && { projection: 'orthographic' as const }),
  };
  return {
    ...scene,
    ...given({ style: text('look'), view: text('view'), background: text('background') }),
    ...((playing || animation) && { time: scene.time ?? 0 }),
    camera,
    objects,
  };
}
