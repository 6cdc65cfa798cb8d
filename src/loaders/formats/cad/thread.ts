import { serve } from '../../decoders/serve.ts';
import { readCad } from './components.ts';

serve(readCad);
