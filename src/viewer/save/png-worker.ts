// A canvas would premultiply the alpha, and has a smaller size limit than the renderer.
import { encode } from 'fast-png';
import type { Image } from 'inkpass';
import { serveJob } from '../files/job.ts';

serveJob((image: Image<Uint8Array>) => encode({ ...image, channels: 4, depth: 8 }));
