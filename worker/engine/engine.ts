import { proxy } from 'comlink';
import { Renderer } from '../render/renderer';
import { ContourService } from './contour-service';

export type EngineEvent = { type: 'warning'; message: string } | { type: 'progress'; share: number };

/** All that the UI can ask of the worker. */
export class Engine {
  private notify: (event: EngineEvent) => void = () => undefined;
  private readonly renderer = new Renderer((message) => this.notify({ type: 'warning', message }));
  readonly contour = proxy(new ContourService(this.renderer));

  /** The first call. Its answer shows that the worker runs. */
  connect(notify: (event: EngineEvent) => void): void {
    this.notify = notify;
  }
}
