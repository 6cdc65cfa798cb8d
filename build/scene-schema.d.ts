declare module 'inkpass/scene.schema.json' {
  const schema: unknown;
  export default schema;
}
