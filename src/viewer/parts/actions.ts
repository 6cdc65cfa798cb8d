// What the buttons and the keys do to a part.

import type { SceneObject } from 'inkpass';
import { frameAll, frameBounds } from '../camera/actions.ts';
import { measurePart } from '../state/geometry.ts';
import { notifyError } from '../state/messages.ts';
import type { PartNode } from '../state/part-tree.ts';
import { partTree, visibleParts } from '../state/selection.ts';
import { current, edit, tryEdit } from '../state/store.ts';
import { hide, isolate, show, showAll } from '../state/visibility.ts';

const objects = () => current().scene.objects;

function editAndFrame(next: SceneObject[]): void {
  tryEdit([[['objects'], next]]).then(frameAll, (error) => notifyError('That change was not made', error));
}

export function toggleVisible(part: PartNode): void {
  edit(['objects'], visibleParts.value[part.index] ? hide(objects(), part) : show(objects(), partTree.value, part));
}

export const isolatePart = (part: PartNode) => editAndFrame(isolate(objects(), partTree.value, part));

export function showAllParts(): void {
  const { nodes } = partTree.value;
  const shownBefore = nodes.filter(({ index, meshes }) => meshes.length && visibleParts.value[index]).length;
  // A view that was framed for a few parts would show only a corner of the rest.
  if (2 * shownBefore <= nodes.filter(({ meshes }) => meshes.length).length) editAndFrame(showAll(objects()));
  else edit(['objects'], showAll(objects()));
}

export function framePart(part: PartNode): void {
  const bounds = measurePart(part)?.bounds;
  if (bounds) frameBounds(bounds);
}
