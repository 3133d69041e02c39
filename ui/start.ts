/** The page's only script. It carries the engine and the panel packed, at half their size. */
import packedEngine from '../worker/main?packed';
import { blobUrl, launch, page } from './bridge/launch';
import { runScript, unpackScript } from './bridge/unpack';
import packedPanel from './main?packed';

async function start(): Promise<void> {
  const engineScript = await unpackScript(packedEngine);
  page.headStart = { engineScript, launched: launch(blobUrl(engineScript)) };
  const panelScript = await unpackScript(packedPanel);
  // The browser needs this thread once more to launch the worker, which then loads while the panel does.
  setTimeout(() => runScript(panelScript));
}

void start();
