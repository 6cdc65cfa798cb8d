import type { Report } from '../types.ts';

/** One self-contained page, with no scripts and no use of the network. The chart library loads on the first call. */
export async function reportToHtml(report: Report): Promise<string> {
  const { renderPage } = await import('./page.ts');
  return renderPage(report);
}
