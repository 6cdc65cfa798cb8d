// The second renderer of a comparison. It shares the first one's device, and exists only while it shows.
import { computed, effect, signal } from '@preact/signals';
import { createRenderer, type Renderer, type Scene } from 'inkpass';
import { comparison, rightScene } from '../state/comparison.ts';
import { canvases, renderer } from '../state/device.ts';
import { notifyError } from '../state/messages.ts';
import { SceneQueue } from '../state/scene-queue.ts';
import { shown } from '../state/store.ts';

const second = signal<Renderer>();

export const comparisonScene = signal<Scene>();

export const comparisonQueue = new SceneQueue<Scene>(second, {
  sceneOf: (scene) => scene,
  onAccept(scene) {
    comparisonScene.value = scene;
  },
});

const report = (error: unknown) => notifyError('The right side cannot be drawn', error);

export function startComparisonRenderer(): void {
  const comparing = computed(() => comparison.value !== undefined);
  effect(() => {
    if (!comparing.value || !renderer.value) return;
    let wanted = true;
    createRenderer({ device: renderer.value.device, canvas: canvases[1], tunable: true }).then((made) => {
      if (wanted) second.value = made;
      else made.dispose();
    }, report);
    return () => {
      wanted = false;
      second.peek()?.dispose();
      second.value = undefined;
    };
  });
  effect(() => {
    if (shown.value && comparison.value) {
      comparisonQueue.send(rightScene(shown.value, comparison.value)).catch(report);
    } else {
      comparisonQueue.forget();
      comparisonScene.value = undefined;
    }
  });
}
