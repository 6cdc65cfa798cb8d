import { decode } from 'fast-png';

export const isNear =
  (expected, slack = 6) =>
  (pixel) =>
    expected.every((value, i) => Math.abs(pixel[i] - value) <= slack);
export const isRed = isNear([255, 0, 0]);
export const isGreen = isNear([0, 255, 0]);
export const isBlue = isNear([0, 0, 255]);
export const isWhite = isNear([255, 255, 255]);
export const isInk = isNear([0, 0, 0], 100);

export class Picture {
  static fromPng(bytes) {
    return Object.assign(new Picture(), decode(bytes));
  }

  pixel(x, y) {
    const start = (Math.floor(y) * this.width + Math.floor(x)) * this.channels;
    return [...this.data.subarray(start, start + this.channels)];
  }

  /** At shares of the width and the height. */
  at = (x, y) => this.pixel(x * this.width, y * this.height).slice(0, 3);

  /** How many pixels pass the test, and the box around them. */
  find(test) {
    const box = { count: 0, left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!test(this.pixel(x, y), x, y)) continue;
        box.count++;
        box.left = Math.min(box.left, x);
        box.right = Math.max(box.right, x + 1);
        box.top = Math.min(box.top, y);
        box.bottom = Math.max(box.bottom, y + 1);
      }
    }
    const { left, right, top, bottom } = box;
    return { ...box, width: right - left, height: bottom - top, x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  /** The share of pixels that differ from another picture's of the same size. */
  differenceFrom(other, slack = 3) {
    if (other.width !== this.width || other.height !== this.height) return 1;
    const differs = (pixel, x, y) => !isNear(other.pixel(x, y).slice(0, 3), slack)(pixel);
    return this.find(differs).count / (this.width * this.height);
  }
}
