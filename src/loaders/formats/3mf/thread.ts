import { serve } from '../../decoders/serve.ts';
import { readPackage } from './package.ts';

serve(readPackage);
