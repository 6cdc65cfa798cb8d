import type { Command } from 'commander';
import { blame, builtInName, inputHelp } from '../input.ts';
import { decodeTimeoutOption, detailOption, type LoadFlags, loadFlags, upOption, wholeNumber } from '../options.ts';
import { note, print } from '../terminal.ts';

interface ViewFlags extends LoadFlags {
  port?: number;
  open: boolean;
}

/** `app` is the folder of the built viewer. */
export function register(program: Command, app: string): void {
  program
    .command('view')
    .description('open the viewer in a browser; it reloads when the model changes')
    .argument('[input]', inputHelp)
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes a free one', wholeNumber(0, 65535))
    .option('--no-open', 'only print the URL')
    .addOption(upOption())
    .addOption(detailOption())
    .addOption(decodeTimeoutOption())
    .action(async (input: string | undefined, { port, open, ...flags }: ViewFlags) => {
      const [{ WatchedModel }, { serve }] = await Promise.all([import('./model.ts'), import('./server.ts')]);
      const model =
        input === undefined || builtInName(input) ? undefined : new WatchedModel(input, flags.decodeTimeout);
      await model?.load().catch((error) => {
        throw blame(input, error);
      });
      const sceneQuery = input === undefined ? '' : `?scene=${input}`;
      const query = model ? '?manifest=model/manifest.json&watch=events' : sceneQuery;
      const url = await serve({ app, port, query, model, flags: loadFlags(flags) });
      print(url);
      note('inkpass: the viewer is running; Ctrl+C stops it');
      // With no browser to be had, the printed URL is enough.
      if (open) await (await import('open')).default(url).catch(() => {});
    });
}
