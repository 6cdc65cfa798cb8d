import { render } from 'preact';
import { startPlaybackClock } from './camera/playback.ts';
import { listenToDrops } from './files/drop.ts';
import { openAddress } from './files/open.ts';
import { watchServed } from './files/watch.ts';
import { App } from './shell/app.tsx';
import { listenToKeys } from './shell/keys.ts';
import { syncAddress } from './state/address.ts';
import { startDevice } from './state/device.ts';
import { startComparisonRenderer } from './viewport/comparison-renderer.ts';
import { startDrawLoop } from './viewport/loop.ts';
import './styles/index.css';

render(<App />, document.getElementById('app') as HTMLElement);
startDrawLoop();
startComparisonRenderer();
startPlaybackClock();
syncAddress();
listenToKeys();
listenToDrops();
addEventListener('hashchange', openAddress);

void startDevice();
void openAddress().then(watchServed);
