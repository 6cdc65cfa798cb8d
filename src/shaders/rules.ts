// What a lighting model may not hold, because it is a plain function that runs in every shader stage.
import { faultAt, type Source, type Token } from './tokens.ts';

const NO_BINDINGS = 'a lighting model cannot have bindings, inputs or outputs; pass values in "parameters"';
const NO_ENTRY = 'a lighting model cannot have an entry point; write only the function shade and its helpers';
const NO_DERIVATIVES = 'derivatives are not available, because a lighting model also runs in compute passes';
const NO_DISCARD = 'discard is not available; for holes, give the material "alphaMode": "mask"';
const GIVEN = 'is already declared for you; remove your own';

/** `after` is the token before, and `top` holds the rule to tokens outside every bracket. */
type Rule = { word: RegExp; after?: RegExp; top?: true; cause: string };

const rules: Record<'wgsl' | 'glsl', Rule[]> = {
  wgsl: [
    { word: /^(group|binding)$/, after: /^@$/, cause: NO_BINDINGS },
    { word: /^(vertex|fragment|compute)$/, after: /^@$/, cause: NO_ENTRY },
    { word: /^(dpd[xy]|fwidth)(Coarse|Fine)?$/, cause: NO_DERIVATIVES },
    { word: /^discard$/, cause: NO_DISCARD },
    { word: /^(storage|workgroup|texture)Barrier$/, cause: 'barriers are not available in a lighting model' },
    { word: /^(var|override)$/, top: true, cause: 'outside a function, use const, or pass the value in "parameters"' },
    { word: /^(enable|requires)$/, top: true, cause: 'a lighting model cannot have directives' },
    { word: /^diagnostic$/, after: /^[^@]*$/, top: true, cause: 'a lighting model cannot have directives' },
    { word: /^(Surface|Light|Params)$/, after: /^(struct|alias|fn|const)$/, top: true, cause: GIVEN },
  ],
  glsl: [
    { word: /^(uniform|buffer|layout|shared|varying|attribute)$/, cause: NO_BINDINGS },
    { word: /^(in|out)$/, top: true, cause: NO_BINDINGS },
    { word: /^main$/, top: true, cause: NO_ENTRY },
    { word: /^(dFd[xy]|fwidth)(Coarse|Fine)?$/, cause: NO_DERIVATIVES },
    { word: /^discard$/, cause: NO_DISCARD },
    { word: /^gl_/, cause: 'built-in variables are not available; the pixel’s position is surface.pixel' },
    { word: /^(Surface|Light|Params)$/, after: /^struct$/, cause: GIVEN },
  ],
};

export function enforceRules(source: Source, tokens: Token[], language: 'wgsl' | 'glsl'): void {
  tokens.forEach(({ text, offset, depth }, i) => {
    const before = tokens[i - 1]?.text ?? '';
    for (const { word, after, top, cause } of rules[language]) {
      if (!word.test(text) || (top && depth) || (after && !after.test(before))) continue;
      throw faultAt(source, offset, `${text}: ${cause}`);
    }
  });
}
