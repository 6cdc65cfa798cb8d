import { useEffect } from 'preact/hooks';
import { Field } from '../controls/field.tsx';
import { Section } from '../controls/groups.tsx';
import { Switch } from '../controls/inputs.tsx';
import { schemas } from '../controls/schema.ts';
import { BenchmarkControls } from '../speed/benchmark.tsx';
import { TimingChart } from '../speed/chart.tsx';
import { DoctorButton } from '../speed/doctor.tsx';
import { GraphDrawing } from '../speed/graph.tsx';
import { renderer } from '../state/device.ts';
import { continuous } from '../viewport/loop.ts';
import { stageSize } from '../viewport/size.ts';

function setContinuous(on: boolean): void {
  continuous.value = on;
}

export function SpeedPanel() {
  const adapter = renderer.value?.adapter;
  const { width, height } = stageSize.value;
  useEffect(() => () => setContinuous(false), []);
  return (
    <>
      <Section title="Time in each pass">
        <Field of={schemas.scene} at={[]} name="pipeline" />
        <Switch
          label="Keep drawing"
          hint="Draws one-sample frames without end. Otherwise, frames are drawn only after a change."
          value={continuous.value}
          onInput={setContinuous}
        />
        {adapter?.timestamps === false ? (
          <p class="hint">
            This GPU has no timestamp queries, so passes cannot be timed. The benchmark uses the wall clock.
          </p>
        ) : (
          <TimingChart />
        )}
        <p class="hint">
          {width} × {height} pixels on {adapter?.name}.
          {adapter?.software && ' This driver runs on the CPU, so its times say little about a real GPU.'}
        </p>
      </Section>
      <Section title="Benchmark">
        <BenchmarkControls />
      </Section>
      <Section title="Does it draw correctly?">
        <DoctorButton />
      </Section>
      <Section title="Render graph">
        <GraphDrawing />
      </Section>
    </>
  );
}
