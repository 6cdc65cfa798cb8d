// The tag in JSX. A framework that is not installed is passed over, which TypeScript allows only in a declaration file.
import type { InkpassViewerAttributes } from './attributes.ts';
import type { InkpassViewerElement, InkpassViewerEventMap } from './viewer-element.ts';

/** React 19 and Preact both take a custom element's events in lower case. */
type Handlers = {
  [Type in 'load' | 'error' | 'progress' | 'pick' | 'draw' as `on${Type}`]?: (
    event: InkpassViewerEventMap[Type],
  ) => void;
};

type OwnProps = InkpassViewerAttributes &
  Handlers &
  Partial<Pick<InkpassViewerElement, 'scene' | 'camera' | 'currentTime'>> & {
    ref?: { current: InkpassViewerElement | null } | ((element: InkpassViewerElement | null) => void) | null;
  };

/** With all that the framework lets a <div> have. */
type Props<Elements> = OwnProps & (Elements extends { div: infer Div } ? Omit<Div, keyof OwnProps> : unknown);

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'inkpass-viewer': Props<IntrinsicElements>;
    }
  }
}

declare module 'preact' {
  namespace JSX {
    interface IntrinsicElements {
      'inkpass-viewer': Props<IntrinsicElements>;
    }
  }
}

declare global {
  namespace JSX {
    interface IntrinsicElements {
      'inkpass-viewer': Props<IntrinsicElements>;
    }
  }
}
