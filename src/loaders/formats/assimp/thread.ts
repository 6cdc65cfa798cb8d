import { serve } from '../../decoders/serve.ts';
import { convert } from './convert.ts';

serve(convert);
