/** A fault in the input or the device, with a message that is fit to show to a user as it is. */
export class InkpassError extends Error {
  override name = 'InkpassError';
}

/** A user's lighting model did not compile. Lines and columns count from 1, in the user's own file. */
export class ShaderError extends InkpassError {
  override name = 'ShaderError';
  readonly problems: { file: string; line: number; column: number; message: string }[];

  constructor(problems: ShaderError['problems']) {
    super(problems.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`).join('\n'));
    this.problems = problems;
  }
}
