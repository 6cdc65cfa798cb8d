export interface Animation {
  name: string;
  /** Seconds. */
  duration: number;
  channels: {
    node: number;
    path: 'translation' | 'rotation' | 'scale' | 'weights';
    interpolation: 'step' | 'linear' | 'cubic';
    times: Float32Array;
    /** With `cubic`: in-tangent, value and out-tangent for each key. */
    values: Float32Array;
  }[];
}
