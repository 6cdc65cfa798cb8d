import { useEffect, useState } from 'preact/hooks';
import { notifyError } from '../state/messages.ts';
import { graph } from '../viewport/frame-stats.ts';
import { passColor } from './chart.tsx';
import type { Drawing } from './graph-layout.ts';

/** A curve from the first point to the last, which the points between pull on. */
function curve([first, ...rest]: Drawing['arrows'][number]): string {
  const pieces = rest.map(({ x, y }, i) => {
    const next = rest[i + 1];
    if (!next) return `L${x} ${y}`;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return `M${first.x} ${first.y}${pieces.join('')}`;
}

export function GraphDrawing() {
  const now = graph.value;
  const [drawing, setDrawing] = useState<Drawing>();
  useEffect(() => {
    if (now.passes.length === 0) return;
    import('./graph-layout.ts').then(
      ({ layOutGraph }) => setDrawing(layOutGraph(now)),
      (error) => notifyError('The graph could not be drawn', error),
    );
  }, [now]);
  if (!drawing) return null;
  const { width, height, boxes, arrows } = drawing;
  const label = `Render graph: ${boxes.flatMap(({ kind, name }) => (kind === 'pass' ? [name] : [])).join(', then ')}`;
  return (
    <svg
      class="graph"
      viewBox={`0 0 ${width} ${height}`}
      style={{ maxWidth: `${width}px` }}
      role="img"
      aria-label={label}
    >
      <marker id="arrowhead" viewBox="0 0 6 6" refX="6" refY="3" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0 0L6 3L0 6z" />
      </marker>
      {arrows.map(curve).map((path) => (
        <path key={path} class="arrow" d={path} marker-end="url(#arrowhead)" />
      ))}
      {boxes.map(({ kind, name, detail, x, y, width, height }) => (
        <g
          key={`${x} ${y}`}
          class={kind}
          transform={`translate(${x} ${y})`}
          style={kind === 'pass' ? { '--pass': passColor(name) } : {}}
        >
          <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={kind === 'pass' ? 18 : 4} />
          <text y="-2">{name}</text>
          <text y="11" class="detail">
            {detail}
          </text>
        </g>
      ))}
    </svg>
  );
}
