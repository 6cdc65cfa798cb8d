// What build/wgsl-plugin.ts makes of a .wgsl import.
declare module '*.wgsl' {
  const source: import('./shader.ts').Source;
  export default source;
}
declare module '*.wgsl?layout' {
  const layouts: Record<string, import('./struct.ts').StructLayout>;
  export default layouts;
}
declare module '*.wgsl?constants' {
  const constants: Record<string, number>;
  export default constants;
}
