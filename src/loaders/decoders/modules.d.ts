// build/decoders-plugin.ts makes these.
declare module '*?thread' {
  const script: string;
  export default script;
}
declare module '*?file' {
  const url: string;
  export default url;
}
