import { proxy } from 'comlink';
import { Renderer } from '../render/renderer';
import { CheckService } from './check-service';
import { ContourService } from './contour-service';
import { EditorService } from './editor-service';
import { joinMembers } from './join-members';
import { MeshLookService } from './mesh-look-service';
import { MeshService } from './mesh-service';
import { Surroundings } from './surroundings';

// The panel knows the worker's own rooms only through this one.
export type { Export, Exported } from '../formats/export';
export type { Layout } from '../layout/convert';
export type { FollowReport } from '../layout/follow-layout';
export type { PaletteShape } from '../layout/spread-palette';
export type { SampleName } from '../samples/samples';
export type { LevelPoint } from '../surface/subdivision/level-points';

export type EngineEvent = { type: 'warning'; message: string } | { type: 'progress'; share: number };

/** All that the UI can ask of the worker. */
export class Engine {
  private notify: (event: EngineEvent) => void = () => undefined;
  private readonly renderer = new Renderer((message) => this.notify({ type: 'warning', message }));
  private readonly report = (share: number): void => this.notify({ type: 'progress', share });
  readonly contour = proxy(new ContourService(this.renderer, this.report));

  readonly editor = proxy(new EditorService(this.renderer));
  readonly mesh = proxy(new MeshService(this.renderer, this.report));
  readonly meshLook = proxy(new MeshLookService(this.report));
  readonly surroundings = proxy(new Surroundings());
  readonly joinMembers = joinMembers;
  readonly check = proxy(new CheckService(this.renderer));

  /** Sets up the GPU and compiles our code while the panel is still loading. */
  async rehearse(): Promise<void> {
    await this.contour.rehearse();
    // Nobody has heard of them. The first real picture will meet them again, and say so.
    this.renderer.forgetFailures();
  }

  /** The first call. Its answer shows that the worker runs. */
  connect(notify: (event: EngineEvent) => void): void {
    this.notify = notify;
  }
}
