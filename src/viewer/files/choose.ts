import { openFiles } from './open.ts';

/** Shows the browser's dialog for files, or for one folder. */
export function chooseFiles({ folder = false } = {}): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: folder,
  });
  input.onchange = () => {
    const files = [...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
    if (files.length) void openFiles(Object.fromEntries(files));
  };
  input.click();
}
