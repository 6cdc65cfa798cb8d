/** Width and height in millimetres, lying on the long side. */
export const papers = { a4: [297, 210], a3: [420, 297], letter: [279.4, 215.9] } as const;
export type PaperName = keyof typeof papers;

/** In millimetres. */
export const units = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 } as const;
export type UnitName = keyof typeof units;
