import { expose, type Endpoint } from 'comlink';
import { Engine } from './engine/engine';

/** Set by the UI when no worker will start and this script runs in its page. */
const { enginePort } = globalThis as { enginePort?: Endpoint };

expose(new Engine(), enginePort);
