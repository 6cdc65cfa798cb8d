import { signal } from '@preact/signals';

export type TabName =
  'picture' | 'parts' | 'inspect' | 'material' | 'lines' | 'lights' | 'shader' | 'compare' | 'speed';

/** Where the panel lies under the picture, not beside it. styles/narrow.css has the same query. */
export const isNarrow = () => matchMedia('(max-width: 760px) and (orientation: portrait)').matches;

/** With none, the panel is closed. */
export const tab = signal<TabName | undefined>(isNarrow() || innerWidth < 900 ? undefined : 'picture');

/** True while a material's own pen is being edited, which the selection's outline would hide. */
export const editingPen = signal(false);

export const dialog = signal<'save' | 'help'>();

export function showDialog(name: typeof dialog.value): void {
  dialog.value = name;
}
