import { expose, type Endpoint } from 'comlink';
import { Engine } from './engine/engine';

/** Set by the UI when no worker will start and this script runs in its page. */
const { enginePort } = globalThis as { enginePort?: Endpoint };

const engine = new Engine();
expose(engine, enginePort);
if (!enginePort) void engine.rehearse();
