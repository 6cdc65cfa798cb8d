import type { Scene } from 'inkpass';

const MOST_FILES_LISTED = 5;

const isAbsolute = (path: string) => /^([/\\]|[a-z]:[/\\])/i.test(path);

function listed(files: string[]): string {
  const more = files.length > MOST_FILES_LISTED ? ` and ${files.length - MOST_FILES_LISTED} more` : '';
  return files.slice(0, MOST_FILES_LISTED).join(', ') + more;
}

/** Where a scene file must be kept in order to find the files that it names. Empty if it names none. */
export function placementAdvice({ assets = {} }: Scene): string {
  const files = [assets.models, assets.images, assets.texts].flatMap((table) => Object.keys(table ?? {}));
  const relative = files.filter((file) => !isAbsolute(file));
  if (files.length === 0) return '';
  if (relative.length === 0) return `It names ${listed(files)} in full, so it works from any folder of this computer.`;
  const place = relative.some((file) => /[/\\]/.test(file)) ? 'in the folder where these paths start:' : 'beside';
  return `It names its files and does not hold them, so keep it ${place} ${listed(relative)}.`;
}
