import { render } from 'preact';
import { keepPlaying } from './camera/playback.ts';
import { followDrops } from './files/drop.ts';
import { openAddress } from './files/open.ts';
import { watchServed } from './files/watch.ts';
import { App } from './shell/app.tsx';
import { followKeys } from './shell/keys.ts';
import { keepAddress } from './state/address.ts';
import { keepRightSide } from './viewport/comparison-renderer.ts';
import { startDevice } from './viewport/device.ts';
import { keepDrawing } from './viewport/loop.ts';
import './styles/index.css';

render(<App />, document.getElementById('app') as HTMLElement);
keepDrawing();
keepRightSide();
keepPlaying();
keepAddress();
followKeys();
followDrops();
addEventListener('hashchange', openAddress);

void startDevice();
void openAddress().then(watchServed);
