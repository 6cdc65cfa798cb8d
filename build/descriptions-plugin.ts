import { type Plugin, Visitor } from 'vite';

/** The helpers of src/scene/schema/values.ts whose last argument is a description. */
const DESCRIBING = ['described', 'maybe', 'setting'];

/** Empties the scene schema's descriptions. Only the JSON Schema needs them, and they would weigh on every page. */
export const withoutDescriptions: Plugin = {
  name: 'inkpass:without-descriptions',
  transform: {
    filter: { id: /\/src\/scene\/schema\// },
    handler(code) {
      const texts: { start: number; end: number }[] = [];
      new Visitor({
        CallExpression({ callee, arguments: given }) {
          if (callee.type === 'Identifier' && DESCRIBING.includes(callee.name)) {
            texts.push(...given.slice(-1).filter(({ type }) => type === 'Literal' || type === 'TemplateLiteral'));
          }
        },
      }).visit(this.parse(code, { lang: 'ts' }));
      texts.sort((a, b) => b.start - a.start);
      return texts.reduce((rest, { start, end }) => `${rest.slice(0, start)}''${rest.slice(end)}`, code);
    },
  },
};
