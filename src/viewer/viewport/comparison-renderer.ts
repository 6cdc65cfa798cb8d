// The second renderer of a comparison. It shares the first one's device, and exists only while it shows.
import { computed, effect, signal } from '@preact/signals';
import { createRenderer, type Renderer, type Scene } from 'inkpass';
import { comparison, rightScene } from '../state/comparison.ts';
import { tellError } from '../state/messages.ts';
import { shown } from '../state/store.ts';
import { canvases, renderer } from './device.ts';
import { SceneQueue } from './scene-queue.ts';

const second = signal<Renderer>();

export const rightShown = signal<Scene>();

export const rightSceneQueue = new SceneQueue<Scene>(second, {
  sceneOf: (scene) => scene,
  onAccept(scene) {
    rightShown.value = scene;
  },
});

const report = (error: unknown) => tellError('The right side cannot be drawn', error);

export function keepRightSide(): void {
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
      rightSceneQueue.send(rightScene(shown.value, comparison.value)).catch(report);
    } else {
      rightSceneQueue.forget();
      rightShown.value = undefined;
    }
  });
}
