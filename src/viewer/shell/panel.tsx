import { Code, Columns2, Gauge, Image, ListTree, type LucideIcon, Palette, PenLine, Slice, Sun } from 'lucide-preact';
import type { FunctionComponent } from 'preact';
import { wordsFor } from '../controls/words.ts';
import { ComparePanel } from '../panels/compare.tsx';
import { InspectPanel } from '../panels/inspect.tsx';
import { LightsPanel } from '../panels/lights.tsx';
import { LinesPanel } from '../panels/lines.tsx';
import { MaterialPanel } from '../panels/material.tsx';
import { PartsPanel } from '../panels/parts.tsx';
import { PicturePanel } from '../panels/picture.tsx';
import { ShaderPanel } from '../panels/shader.tsx';
import { SpeedPanel } from '../panels/speed.tsx';
import { type TabName, tab } from '../state/layout.ts';
import { draft } from '../state/store.ts';

const tabs: Record<TabName, [LucideIcon, FunctionComponent]> = {
  picture: [Image, PicturePanel],
  parts: [ListTree, PartsPanel],
  inspect: [Slice, InspectPanel],
  material: [Palette, MaterialPanel],
  lines: [PenLine, LinesPanel],
  lights: [Sun, LightsPanel],
  shader: [Code, ShaderPanel],
  compare: [Columns2, ComparePanel],
  speed: [Gauge, SpeedPanel],
};

/** Choosing the open tab closes the panel, and leaves the room to the picture. */
export function Tabs() {
  return (
    <nav class="tabs" aria-label="Settings">
      {Object.entries(tabs).map(([name, [Icon]]) => (
        <button
          key={name}
          type="button"
          aria-expanded={tab.value === name}
          onClick={() => {
            tab.value = tab.value === name ? undefined : (name as TabName);
          }}
        >
          <Icon size={20} aria-hidden="true" />
          {wordsFor(name)}
        </button>
      ))}
    </nav>
  );
}

export function Panel() {
  if (!tab.value) return null;
  const [, Content] = tabs[tab.value];
  return (
    <aside key={tab.value} class={`panel ${tab.value}-panel`} aria-label={`${wordsFor(tab.value)} settings`}>
      {draft.value && <Content />}
    </aside>
  );
}
