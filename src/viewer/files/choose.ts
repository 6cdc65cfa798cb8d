import { modelExtensions } from 'virtual:formats';
import { openFiles } from './open.ts';

/** Scene files, archives, shaders, and the images that a system does not count as such. */
const OTHER_EXTENSIONS = ['json', 'zip', 'wgsl', 'glsl', 'hdr', 'tga', 'dds', 'ktx2'];
const ACCEPTED = [...modelExtensions, ...OTHER_EXTENSIONS].map((extension) => `.${extension}`).concat('image/*');

/** Shows the browser's dialog for files, or for one folder. */
export function chooseFiles({ folder = false } = {}): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: folder,
    // A phone greys out endings that it does not know, and has no way to show all files.
    accept: matchMedia('(pointer: fine)').matches ? ACCEPTED.join() : '',
  });
  input.onchange = () => {
    const files = [...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
    if (files.length) void openFiles(Object.fromEntries(files));
  };
  input.click();
}
