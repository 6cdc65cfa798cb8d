// The entry point of the bundle that Deno and the browsers run.
export { runLibrary } from './cases.ts';
export { runViewer } from './viewer.ts';
