// 'inkpass/element': importing it defines <inkpass-viewer>.
import { InkpassViewerElement } from './viewer-element.ts';

export type { InkpassViewerAttributes } from './attributes.ts';
export type { InkpassViewerEventMap } from './viewer-element.ts';
export { InkpassViewerElement };

declare global {
  interface HTMLElementTagNameMap {
    'inkpass-viewer': InkpassViewerElement;
  }
}

if (globalThis.customElements && !customElements.get('inkpass-viewer')) {
  customElements.define('inkpass-viewer', InkpassViewerElement);
}
