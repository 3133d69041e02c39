import { findBrowser } from './browser';
import { startServer } from './playground';

export default async function setup({ provide }) {
  provide('browser', await findBrowser());
  const server = await startServer();
  provide('url', server.url);
  return server.stop;
}
