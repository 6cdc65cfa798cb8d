import { SaveDialog } from '../save/dialog.tsx';
import { BenchmarkDialogs } from '../speed/benchmark.tsx';
import { DoctorDialog } from '../speed/doctor.tsx';
import { failure } from '../state/device.ts';
import { dialog, showDialog } from '../state/layout.ts';
import { Header, QuickChoices } from './header.tsx';
import { HelpDialog } from './help-dialog.tsx';
import { NoWebGpu } from './no-webgpu.tsx';
import { DropTarget } from './notices.tsx';
import { Panel, Tabs } from './panel.tsx';
import { Stage } from './stage.tsx';

const closeDialog = () => showDialog(undefined);

export function App() {
  if (failure.value) return <NoWebGpu {...failure.value} />;
  return (
    <div class="app">
      <Header />
      <QuickChoices />
      <Stage />
      <Tabs />
      <Panel />
      {dialog.value === 'save' && <SaveDialog onClose={closeDialog} />}
      {dialog.value === 'help' && <HelpDialog onClose={closeDialog} />}
      <BenchmarkDialogs />
      <DoctorDialog />
      <DropTarget />
    </div>
  );
}
