import { graphlib, layout } from '@dagrejs/dagre';
import type { Graph } from '../viewport/frame-stats.ts';

export interface Box {
  kind: 'pass' | 'resource';
  name: string;
  detail: string;
  /** The centre, in CSS pixels. */
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  arrows: { x: number; y: number }[][];
}

const sizeText = (bytes: number) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

/** Top to bottom. A resource that several passes write appears once for each, so that no arrow leads back up. */
export function layOutGraph({ passes, resources }: Graph): Drawing {
  const graph = new graphlib.Graph().setGraph({ nodesep: 8, edgesep: 8, ranksep: 22, marginx: 2, marginy: 2 });
  const add = (kind: Box['kind'], name: string, detail: string) => {
    const id = String(graph.nodeCount());
    const width = Math.max(name.length * 7, detail.length * 5.4) + (kind === 'pass' ? 32 : 12);
    graph.setNode(id, { kind, name, detail, width, height: 36 });
    return id;
  };
  const addResource = (name: string) => {
    const target = resources.find((resource) => resource.name === name);
    return add('resource', name, target ? `${target.format} ${sizeText(target.bytes)}` : 'input');
  };
  const latest = new Map<string, string>();
  for (const { name, kind, reads, writes } of passes) {
    const pass = add('pass', name, `${kind} pass`);
    for (const read of reads) {
      const source = latest.get(read) ?? addResource(read);
      latest.set(read, source);
      graph.setEdge(source, pass, {});
    }
    for (const write of writes) {
      const result = addResource(write);
      latest.set(write, result);
      graph.setEdge(pass, result, {});
    }
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: graph.nodes().map((id) => graph.node(id) as Box),
    arrows: graph.edges().map((edge) => graph.edge(edge).points ?? []),
  };
}
