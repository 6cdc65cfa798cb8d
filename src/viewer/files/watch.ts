import { notify, notifyError } from '../state/messages.ts';
import { draft } from '../state/store.ts';
import { queryUrl } from './manifest.ts';
import { markServedStale, openServed } from './open.ts';

/** Reloads the served model whenever the server says that its files changed, or else when it is next chosen. */
export function watchServed(): void {
  let url: string | undefined;
  try {
    url = queryUrl('watch');
  } catch (error) {
    notifyError('Changes to the files will not be followed', error);
  }
  if (!url) return;
  // A model that was broken at the start leaves a built-in scene in its place, until it is mended.
  let standIn = draft.value?.source.kind === 'built-in' ? draft.value.source : undefined;
  const events = new EventSource(url);
  const reload = async () => {
    const source = draft.value?.source;
    if (source && source.kind !== 'served' && source !== standIn) return markServedStale();
    if (await openServed()) standIn = undefined;
  };
  events.onmessage = reload;
  // The browser keeps trying to reconnect, and changes may have been missed when it does.
  events.onerror = () => {
    if (events.onopen) return;
    notify('warning', 'inkpass view has stopped', ['Changes to the files are not followed until it runs again.']);
    events.onopen = () => {
      events.onopen = null;
      void reload();
    };
  };
}
