import { Eye, EyeOff, Focus, ScanSearch } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import { subtract } from '../../math/vector.ts';
import { playing } from '../camera/playback.ts';
import { Field } from '../controls/field.tsx';
import { schemas } from '../controls/schema.ts';
import { counted } from '../controls/words.ts';
import { framePart, isolatePart, showAllParts, toggleVisible } from '../parts/actions.ts';
import { search } from '../parts/rows.ts';
import { TreeView } from '../parts/tree-view.tsx';
import { selectedMeasures } from '../state/geometry.ts';
import { valuesOf } from '../state/materials.ts';
import type { PartNode } from '../state/part-tree.ts';
import { partTree, select, selectedMaterials, selectedPart, visibleParts } from '../state/selection.ts';
import { current } from '../state/store.ts';
import { formatLengths, sceneUnit } from '../state/units.ts';
import { anyHidden } from '../state/visibility.ts';

function Size() {
  const measures = playing.value ? undefined : selectedMeasures.value;
  if (!measures) return null;
  const size = formatLengths(subtract(measures.bounds.max, measures.bounds.min), sceneUnit(current().scene));
  return <span title={counted(measures.triangles, 'triangle')}>{size}</span>;
}

function SelectedPart({ part }: { part: PartNode }) {
  const visible = visibleParts.value[part.index];
  const own = selectedMaterials.value?.own;
  const Visibility = visible ? EyeOff : Eye;
  return (
    <section class="selected-part" aria-label="Selected part">
      <div class="spread">
        <h2>{part.label}</h2>
        <Size />
      </div>
      <div class="buttons">
        <button type="button" title={`${visible ? 'Hide' : 'Show'} this part (H)`} onClick={() => toggleVisible(part)}>
          <Visibility size={16} aria-hidden="true" /> {visible ? 'Hide' : 'Show'}
        </button>
        <button type="button" title="Hide all else (I)" onClick={() => isolatePart(part)}>
          <Focus size={16} aria-hidden="true" /> Isolate
        </button>
        <button type="button" title="Zoom to this part (Z)" disabled={!visible} onClick={() => framePart(part)}>
          <ScanSearch size={16} aria-hidden="true" /> Frame
        </button>
      </div>
      {own && (
        <Field
          of={schemas.material}
          at={own.path}
          name="color"
          hint="Repaints this part alone. The Material tab has the rest."
          value={valuesOf(current().scene, own).color}
        />
      )}
    </section>
  );
}

export function PartsPanel() {
  const [query, setQuery] = useState('');
  const tree = partTree.value;
  const matches = useMemo(() => search(tree, query), [tree, query]);
  const count = useMemo(() => tree.nodes.filter(({ meshes }) => meshes.length).length, [tree]);
  const selected = selectedPart.value;
  return (
    <>
      <div class="part-search">
        <input
          type="search"
          aria-label="Find a part"
          placeholder={`Find among ${counted(count, 'part')}`}
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
          onKeyDown={({ key }) =>
            key === 'Enter' && matches?.[0] && select({ object: matches[0].object, part: matches[0].part })
          }
        />
        <button
          type="button"
          title="Show every part (Shift+H)"
          disabled={!anyHidden(current().scene.objects)}
          onClick={showAllParts}
        >
          Show all
        </button>
      </div>
      <output class="hint">{matches && `${matches.length.toLocaleString('en')} found`}</output>
      {(matches ?? tree.nodes).length > 0 && <TreeView tree={tree} matches={matches} />}
      {selected ? (
        <SelectedPart part={selected} />
      ) : (
        <p class="hint">Choose a part here or in the picture, to hide, isolate, frame or repaint it.</p>
      )}
    </>
  );
}
