// How long a frame holds the thread while objects move.
import { count, figure, times } from '../../src/bench/format.ts';
import { square } from '../../src/bench/meshes.ts';
import { median } from '../../src/bench/statistics.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import type { Contestant } from './contestant.ts';
import type { Figure } from './finding.ts';
import { inkpass } from './inkpass.ts';
import { race } from './race.ts';
import { grid, peerScenes } from './scenes.ts';
import { threeEntrants } from './three.ts';

/** The JavaScript is compiled only once it has run for a while. */
const WARM_UP = 10;

/** Small meshes in a small picture, since only the CPU's work counts here. */
export const motion: Figure = async (device, { name, pipeline, kernel }, frames) => {
  const scene = {
    name: '',
    ...peerScenes.crowd({ mesh: square() }),
    placements: grid(125, 80),
    width: 150,
    height: 100,
  };
  const all = scene.placements.length;
  const ours = () => inkpass(pipeline, kernel)(device, scene);
  const three = await threeEntrants('hull', scene)['toonOutlinePass, separate meshes'](device, scene);
  const entries: [Contestant, number][] = [
    [await ours(), 0],
    [await ours(), 1],
    [await ours(), all],
    [three, all],
  ];
  const blocked = entries.map((): number[] => []);
  const movers = entries.map(([contestant, moving], entry) => ({
    draw(eye: Vec3) {
      const start = performance.now();
      for (let i = 0; i < moving; i++) {
        const [x, y] = scene.placements[i].position;
        contestant.move?.(i, [x, y, eye[0]]);
      }
      contestant.draw(eye);
      blocked[entry].push(performance.now() - start);
    },
  }));
  await race(device, movers, scene.eye, WARM_UP + frames);
  for (const [contestant] of entries) await contestant.dispose();
  const [rest, one, every, peer] = blocked.map((list) => median(list.slice(-frames)));
  return [
    {
      name: `The thread's time with one of ${count(all)} objects moving`,
      pipeline: name,
      measured: `${figure(one)} ms: ${times(one / rest)} of ${figure(rest)} at rest`,
      goal: { text: 'at most 1.5×', met: one <= 1.5 * rest },
    },
    {
      name: 'With all of them moving',
      pipeline: name,
      measured: `${figure(every)} ms, against ${figure(peer)} for three.js's separate meshes`,
      goal: { text: 'no longer', met: every <= peer },
    },
  ];
};
