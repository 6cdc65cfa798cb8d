// What each module-scope declaration of some WGSL refers to.

export interface Declaration {
  /** `fn`, `override`, `struct` and so on. */
  kind: string;
  /** The names in it that are not its own locals, parameters or members. Built-in ones are among them. */
  references: Set<string>;
}

const KINDS = new Set(['fn', 'override', 'const', 'struct', 'alias', 'var']);
const LOCALS = new Set(['let', 'var', 'const']);

export function declarationsOf(code: string): Map<string, Declaration> {
  const tokens: string[] =
    code.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '').match(/[A-Za-z_]\w*|\d[\w.]*|[{};:.<>@]/g) ?? [];
  const declarations = new Map<string, Declaration>();
  let open: Declaration = { kind: '', references: new Set() };
  // The outermost holds a function's parameters. A local comes into scope at the end of its statement.
  let scopes = [new Set<string>()];
  let declaring: string | undefined;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const inBody = scopes.length > 1;
    if (token === '{') scopes.push(new Set());
    else if (token === '}' || token === ';') {
      if (token === '}') scopes.pop();
      else if (declaring) scopes[scopes.length - 1].add(declaring);
      declaring = undefined;
      if (scopes.length > 1) continue;
      open = { kind: '', references: new Set() };
      scopes = [new Set()];
    } else if (inBody ? LOCALS.has(token) : !open.kind && KINDS.has(token)) {
      if (tokens[i + 1] === '<') i = tokens.indexOf('>', i);
      const name = tokens[++i];
      if (inBody) declaring = name;
      else declarations.set(name, Object.assign(open, { kind: token }));
    } else if (/^[A-Za-z_]/.test(token) && tokens[i - 1] !== '.' && tokens[i - 1] !== '@') {
      const labels = tokens[i + 1] === ':' && tokens[i - 1] !== 'case';
      if (labels && !inBody) scopes[0].add(token);
      else if (!labels && !scopes.some((scope) => scope.has(token))) open.references.add(token);
    }
  }
  return declarations;
}
