// Exporters write black beside a map that takes the colour's place. If the map is lost, that black was never meant.
import type { Vec3 } from '../../math/vector.ts';

/** Linear. Light enough for lines and shade to show on it. */
export const LOST_COLOR: Vec3 = [0.6, 0.6, 0.6];

/** Of a linear colour. */
export const isBlack = (color: Vec3) => Math.max(...color) < 0.02;
