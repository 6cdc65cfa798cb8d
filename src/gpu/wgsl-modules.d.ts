// What build/wgsl-plugin.ts makes of a .wgsl import.
declare module '*.wgsl' {
  const source: { file: string; code: string };
  export default source;
}
declare module '*.wgsl?layout' {
  const layouts: Record<string, import('./struct.ts').StructLayout>;
  export default layouts;
}
