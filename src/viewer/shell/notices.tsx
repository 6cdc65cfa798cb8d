import { formatNames } from 'virtual:formats';
import { CircleAlert, Info, TriangleAlert, Upload, X } from 'lucide-preact';
import { IconButton } from '../controls/inputs.tsx';
import { dropping } from '../files/drop.ts';
import { loading } from '../files/open.ts';
import { dismiss, messages } from '../state/messages.ts';
import { sceneQueue, shown } from '../state/store.ts';

const icons = { error: CircleAlert, warning: TriangleAlert, note: Info };
const MOST_DETAILS = 5;

export function Messages() {
  return (
    <div class="messages" aria-live="polite">
      {messages.value.map((message) => {
        const { kind, title, details } = message;
        const Icon = icons[kind];
        return (
          <div key={title} class={`floating message ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
            <Icon size={18} aria-hidden="true" />
            <div>
              <b>{title}</b>
              {details.slice(0, MOST_DETAILS).map((detail) => (
                <p key={detail}>{detail}</p>
              ))}
              {details.length > MOST_DETAILS && <p>And {details.length - MOST_DETAILS} more.</p>}
            </div>
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(message)} />
          </div>
        );
      })}
    </div>
  );
}

/** It fades in late, so that quick work shows nothing. */
export function Progress() {
  const recovering = shown.value && !sceneQueue.ready.value && { text: 'Restarting the GPU' };
  const work: typeof loading.value | false = loading.value ?? recovering;
  if (!work) return sceneQueue.busy.value ? <progress class="thin" aria-label="Compiling" /> : null;
  return (
    <div class="floating loading">
      <span>{work.text}…</span>
      <progress
        key={work.fraction === undefined}
        aria-label="Loading"
        {...(work.fraction === undefined ? {} : { value: work.fraction })}
      />
      {work.cancel && (
        <button type="button" onClick={work.cancel}>
          Cancel
        </button>
      )}
    </div>
  );
}

export function DropTarget() {
  if (!dropping.value) return null;
  return (
    <div class="drop-target">
      <Upload size={40} aria-hidden="true" />
      <b>Drop to open</b>
      <span>{formatNames}, or a scene file; several files, a folder or a zip</span>
    </div>
  );
}
