// The element's shadow tree. It is built without markup, and styled by a sheet, so that a strict CSP allows it.

const css = `
:host { display: block; position: relative; width: 100%; aspect-ratio: 4 / 3; overflow: hidden; }
:host([hidden]), [hidden] { display: none !important; }
.picture, canvas, img { position: absolute; inset: 0; width: 100%; height: 100%; }
.picture { outline-offset: -2px; user-select: none; -webkit-user-select: none; -webkit-tap-highlight-color: transparent; }
.drawn { cursor: grab; }
.drawn:active { cursor: grabbing; }
:not(.drawn) > canvas { visibility: hidden; }
img { object-fit: contain; }
p { position: absolute; inset: 0; display: grid; place-content: center; margin: 0; padding: 1em; text-align: center;
  white-space: pre-line; overflow-wrap: anywhere; pointer-events: none; }
progress { position: absolute; inset: auto 0 0; width: 100%; height: 6px; }
`;

let sheet: CSSStyleSheet | undefined;

export type Parts = ReturnType<typeof buildShadow>;

export function buildShadow(host: HTMLElement) {
  const part = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, name: string, attributes = {}) => {
    const element = document.createElement(tag);
    for (const [key, value] of Object.entries({ part: name, ...attributes })) element.setAttribute(key, value);
    return element;
  };
  const parts = {
    picture: part('div', 'picture', { class: 'picture', role: 'img' }),
    canvas: part('canvas', 'canvas'),
    poster: part('img', 'poster', { alt: '', hidden: '', draggable: 'false' }),
    message: part('p', 'message', { hidden: '' }),
    progress: part('progress', 'progress', { hidden: '', 'aria-hidden': 'true' }),
  };
  parts.picture.append(parts.canvas, parts.poster);
  const root = host.attachShadow({ mode: 'open' });
  root.append(parts.picture, parts.message, parts.progress, document.createElement('slot'));
  // Safari before 16.4 has no such sheets, and still has to show the poster.
  if ('adoptedStyleSheets' in root) {
    sheet ??= new CSSStyleSheet();
    if (sheet.cssRules.length === 0) sheet.replaceSync(css);
    root.adoptedStyleSheets = [sheet];
  } else {
    (root as ShadowRoot).append(Object.assign(document.createElement('style'), { textContent: css }));
  }
  return parts;
}
