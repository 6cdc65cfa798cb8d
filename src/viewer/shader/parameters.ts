// Finds a shader's parameters in its code, so that writing `params.gloss` is all it takes to get a slider.
export type Parameter = number | string | number[];
export type Parameters = Record<string, Parameter>;

export const startingValues = {
  number: 0.5,
  color: '#ffffff',
  vec2: [0.5, 0.5],
  vec3: [0.5, 0.5, 0.5],
  vec4: [0.5, 0.5, 0.5, 1],
} satisfies Parameters;
export type ParameterKind = keyof typeof startingValues;

export function kindOf(value: Parameter): ParameterKind {
  if (Array.isArray(value)) return `vec${value.length}` as ParameterKind;
  return typeof value === 'string' ? 'color' : 'number';
}

/** In order of first use. The argument of type Params may have any name, in WGSL or in GLSL. */
function namesIn(source: string): string[] {
  const code = source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ' ');
  const declared = [...code.matchAll(/(\w+)\s*:\s*Params\b|\bParams\s+(\w+)/g)].map((match) => match[1] ?? match[2]);
  const holders = new Set(['params', ...declared]);
  const uses = [...code.matchAll(/\b(\w+)\s*\.\s*([A-Za-z]\w*)/g)].filter(([, holder]) => holders.has(holder));
  return [...new Set(uses.map(([, , name]) => name))];
}

/** The parameters that `source` reads: each with its `known` value, or else a colour or a number, as its name suggests. */
export function parametersFor(source: string, known: Parameters): Parameters {
  const fresh = (name: string) => startingValues[/colou?r|tint/i.test(name) ? 'color' : 'number'];
  return Object.fromEntries(
    namesIn(source).map((name) => [name, Object.hasOwn(known, name) ? known[name] : fresh(name)]),
  );
}
