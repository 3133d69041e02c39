/** The page's only script. It carries the panel packed, at half the size. */
import { runScript, unpackScript } from './bridge/unpack';
import packedPanel from './main?packed';

void unpackScript(packedPanel).then(runScript);
