import { render } from 'preact';
import { keepPlaying } from './camera/playback.ts';
import { startDevice } from './drawing/device.ts';
import { keepDrawing } from './drawing/loop.ts';
import { keepRightSide } from './drawing/right-side.ts';
import { followDrops } from './files/drop.ts';
import { openAddress } from './files/open.ts';
import { watchServed } from './files/watch.ts';
import { App } from './shell/app.tsx';
import { followKeys } from './shell/keys.ts';
import { keepAddress } from './state/address.ts';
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
