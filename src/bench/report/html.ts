import type { Report } from '../types.ts';

/** One self-contained page, with no scripts and no use of the network. The chart library loads on the first call. */
export async function reportToHtml(report: Report): Promise<string> {
  // Two chunks, each under the size that a bundler warns of.
  const [{ renderPage }, { parseHTML }] = await Promise.all([import('./page.ts'), import('linkedom')]);
  return renderPage(report, parseHTML('<html></html>').document);
}
