import { signal } from '@preact/signals';
import type { Progress, SuiteName } from 'inkpass/bench';
import { Download, Play } from 'lucide-preact';
import { Dialog } from '../controls/dialog.tsx';
import { Select } from '../controls/inputs.tsx';
import { download } from '../save/download.ts';
import { renderer } from '../state/device.ts';
import { notifyError } from '../state/messages.ts';
import { current, sceneQueue } from '../state/store.ts';
import { paused, viewOptions } from '../viewport/loop.ts';
import { stageSize } from '../viewport/size.ts';

type Subject = SuiteName | 'scene';

const subjects: Record<Subject, string> = {
  scene: 'This scene, as shown',
  quick: 'Quick suite',
  scaling: 'Scaling suite',
  filters: 'Edge filters',
  kernels: 'Compute kernels',
  paper: 'The paper’s scenes',
  calibration: 'Calibration',
};

const mimeTypes = {
  'report.html': 'text/html',
  'report.json': 'application/json',
  'report.csv': 'text/csv',
  'trace.json': 'application/json',
};
type FileName = keyof typeof mimeTypes;

const subject = signal<Subject>('scene');
const running = signal<Progress & { stop(): void }>();
const report = signal<Record<FileName, string>>();
const reportOpen = signal(false);

function optionsFor(chosen: Subject) {
  if (chosen !== 'scene') return { suite: chosen };
  const { scene, source } = current();
  const { width, height } = stageSize.value;
  const { camera, time = scene.time } = viewOptions();
  const placed = sceneQueue.ready.value?.placeCamera(width / height, camera);
  return { scene: { ...scene, camera: placed, time }, name: source.name, width, height, smooth: true };
}

async function run(): Promise<void> {
  const device = renderer.value?.device;
  if (!device) return;
  const controller = new AbortController();
  const onProgress = (progress: Progress) => {
    running.value = { ...progress, stop: () => controller.abort() };
  };
  onProgress({ fraction: 0, scene: '' });
  paused.value = true;
  try {
    const { runBenchmark, reportToCsv, reportToHtml } = await import('inkpass/bench');
    await device.queue.onSubmittedWorkDone();
    const options = { device, signal: controller.signal, onProgress, trace: true, ...optionsFor(subject.value) };
    const { trace, ...result } = await runBenchmark(options);
    if (result.results.length === 0) return;
    report.value = {
      'report.html': await reportToHtml(result),
      'report.json': JSON.stringify(result, null, 2),
      'report.csv': reportToCsv(result),
      'trace.json': JSON.stringify(trace),
    };
    reportOpen.value = true;
  } catch (error) {
    notifyError('The benchmark failed', error);
  } finally {
    running.value = undefined;
    paused.value = false;
  }
}

export function BenchmarkControls() {
  return (
    <>
      <Select
        label="Measure"
        value={subject.value}
        options={Object.entries(subjects)}
        onInput={(next) => {
          subject.value = next as Subject;
        }}
      />
      <div class="buttons">
        <button type="button" class="primary" onClick={run}>
          <Play size={16} aria-hidden="true" /> Run the benchmark
        </button>
        {report.value && (
          <button
            type="button"
            onClick={() => {
              reportOpen.value = true;
            }}
          >
            Last report
          </button>
        )}
      </div>
    </>
  );
}

/** The progress is modal, since any edit would use the GPU and spoil the measurement. */
export function BenchmarkDialogs() {
  const [progress, files] = [running.value, report.value];
  if (progress) {
    return (
      <Dialog key="progress" title="Running the benchmark" onClose={progress.stop}>
        <p>{progress.scene ? `Measuring ${progress.scene}` : 'Getting ready'}…</p>
        <progress aria-label="Benchmark" value={progress.fraction} />
        <p class="hint">Keep this tab in front. If you stop early, the report holds what was measured so far.</p>
        <div class="buttons">
          <button type="button" onClick={progress.stop}>
            Stop
          </button>
        </div>
      </Dialog>
    );
  }
  if (!files || !reportOpen.value) return null;
  const close = () => {
    reportOpen.value = false;
  };
  return (
    <Dialog key="report" title="Benchmark report" kind="report" onClose={close}>
      <iframe title="Benchmark report" sandbox="" srcdoc={files['report.html']} />
      <div class="buttons">
        {(Object.keys(mimeTypes) as FileName[]).map((name) => (
          <button key={name} type="button" onClick={() => download(name, files[name], mimeTypes[name])}>
            <Download size={16} aria-hidden="true" /> {name}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
