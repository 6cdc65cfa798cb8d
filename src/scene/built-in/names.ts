/** Apart from the scenes themselves, which load only when asked for. The first is the default. */
export const builtInSceneNames = ['showcase', 'models', 'shadows', 'machine'] as const;
