/** What every node has for the plugin: plain properties, plugin data, and links to variables and components. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { ApiCollection, ApiVariable } from './api-library';
import { dataOf, ownerOf } from './instances';
import { MEMBERS, OVERRIDABLE, type Member } from './members';
import type { Scene } from './scene';
import { Exposed, type Session } from './session';
import type { NodeState, NodeType, PlainProperties } from './state';
import { check, checkString, PLAIN_PROPERTIES } from './validation';
import { alias, modesOf } from './variables';

const MAX_ENTRY_BYTES = 100_000;
const ALL_MEMBERS = new Set<string>(Object.values(MEMBERS).flat());
const BINDABLE: Partial<Record<string, Figma.VariableResolvedDataType>> = {
  visible: 'BOOLEAN',
  opacity: 'FLOAT',
  width: 'FLOAT',
  height: 'FLOAT',
};

const without = <Value>(record: Readonly<Record<string, Value>>, ...keys: string[]): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

export abstract class BaseNode extends Exposed {
  readonly members: readonly string[];
  protected readonly scene: Scene;

  static {
    for (const key of Object.keys(PLAIN_PROPERTIES) as (keyof PlainProperties)[]) {
      Object.defineProperty(BaseNode.prototype, key, {
        get(this: BaseNode) {
          return this.state[key];
        },
        set(this: BaseNode, value: unknown) {
          this.write(key, check<unknown>(key, PLAIN_PROPERTIES[key], value));
        },
      });
    }
  }

  constructor(
    protected readonly session: Session,
    readonly id: string,
    readonly type: NodeType,
  ) {
    super();
    this.scene = session.scene;
    this.members = MEMBERS[type];
  }

  override missing(key: string): undefined {
    return ALL_MEMBERS.has(key) ? undefined : super.missing(key);
  }

  override checkWritable(key: string): void {
    if (this.isSublayer && !OVERRIDABLE.includes(key as Member))
      throw new Error('This property cannot be overridden in an instance');
    const { parent } = this.state;
    if (key === 'layoutPositioning' && parent && this.scene.get(parent).layoutMode === 'NONE') {
      throw new Error('Can only set layoutPositioning on a child of an auto-layout frame');
    }
  }

  get removed(): boolean {
    return !this.scene.has(this.id);
  }
  get documentColorProfile(): NodeState['colourProfile'] {
    return this.state.colourProfile;
  }

  getSharedPluginData(namespace: string, key: string): string {
    return dataOf(this.scene, this.id, 'sharedData')[dataKey(namespace, key)] ?? '';
  }
  setSharedPluginData(namespace: string, key: string, value: string): void {
    this.setData('sharedData', dataKey(namespace, key), value);
  }
  getSharedPluginDataKeys(namespace: string): string[] {
    const prefix = dataKey(namespace, '');
    return Object.keys(dataOf(this.scene, this.id, 'sharedData')).flatMap((name) =>
      name.startsWith(prefix) ? [name.slice(prefix.length)] : [],
    );
  }
  getPluginData(key: string): string {
    return dataOf(this.scene, this.id, 'pluginData')[checkString('key', key)] ?? '';
  }
  setPluginData(key: string, value: string): void {
    this.setData('pluginData', checkString('key', key), value);
  }
  setRelaunchData(data: Record<string, string>): void {
    for (const description of Object.values(data)) checkString('description', description);
    this.update({ relaunchData: data });
  }

  get reactions(): readonly Figma.Reaction[] {
    return this.state.reactions;
  }
  async setReactionsAsync(reactions: Figma.Reaction[]): Promise<void> {
    await this.later();
    this.update({ reactions });
  }

  get componentPropertyReferences(): NodeState['componentPropertyReferences'] {
    return ownerOf(this.scene, this.id) ? (this.state.componentPropertyReferences ?? {}) : null;
  }
  set componentPropertyReferences(references: NodeState['componentPropertyReferences']) {
    const owner = ownerOf(this.scene, this.id);
    if (!owner || !references)
      throw new Error('Can only set component property references on a component sublayer');
    for (const name of Object.values(references))
      if (!(name in this.scene.get(owner).propertyValues))
        throw new Error(`Could not find the property "${name}"`);
    this.update({ componentPropertyReferences: Object.keys(references).length > 0 ? references : null });
  }

  get boundVariables(): NodeState['boundFields'] {
    return this.state.boundFields;
  }
  setBoundVariable(field: string, variable: unknown): void {
    if (variable === null) return this.unbind(field);
    if (!(variable instanceof ApiVariable)) throw new Error('Expected a variable, not its id');
    if (variable.resolvedType !== BINDABLE[field]) throw new Error(`Cannot bind this variable to "${field}"`);
    this.update({ boundFields: { ...this.state.boundFields, [field]: alias(variable.id) } });
  }
  get explicitVariableModes(): Record<string, string> {
    return this.state.explicitVariableModes;
  }
  get resolvedVariableModes(): Record<string, string> {
    return modesOf(this.scene, this.id);
  }
  setExplicitVariableModeForCollection(collection: unknown, mode: string): void {
    this.update({ explicitVariableModes: { ...this.explicitVariableModes, [idOf(collection)]: mode } });
  }
  clearExplicitVariableModeForCollection(collection: unknown): void {
    this.update({ explicitVariableModes: without(this.explicitVariableModes, idOf(collection)) });
  }

  protected get state(): NodeState {
    return this.scene.get(this.id);
  }
  protected get isSublayer(): boolean {
    return this.scene.ancestors(this.id).some((id) => this.scene.get(id).type === 'INSTANCE');
  }
  protected update(changes: Partial<NodeState>): void {
    this.scene.override(this.id, changes);
  }
  /** Asynchronous members act only after the plugin has given way. */
  protected later(): Promise<void> {
    return Promise.resolve();
  }
  protected unbind(...fields: string[]): void {
    const { boundFields } = this.state;
    if (fields.some((field) => field in boundFields))
      this.update({ boundFields: without(boundFields, ...fields) });
  }
  /** A value written over a variable detaches it. One written over a component property changes that property. */
  protected write(key: keyof NodeState, value: unknown): void {
    const name = this.state.componentPropertyReferences?.[key];
    const owner = name && ownerOf(this.scene, this.id);
    if (owner) {
      const propertyValues = { ...this.scene.get(owner).propertyValues, [name]: value as boolean };
      return this.scene.override(owner, { propertyValues });
    }
    this.unbind(key);
    this.update({ [key]: value });
  }

  /** An empty value deletes the node's own entry, and so uncovers any that it inherits. */
  private setData(kind: 'sharedData' | 'pluginData', key: string, value: string): void {
    if (new TextEncoder().encode(key + checkString('value', value)).length > MAX_ENTRY_BYTES)
      throw new Error('This pluginData entry exceeds 100 kB per entry limit.');
    const entries = this.state[kind];
    this.scene.update(this.id, {
      [kind]: value === '' ? without(entries, key) : { ...entries, [key]: value },
    });
  }
}

function idOf(collection: unknown): string {
  if (!(collection instanceof ApiCollection)) throw new Error('Expected a variable collection, not its id');
  return collection.id;
}

export function dataKey(namespace: string, key: string): string {
  if (!/^[a-z\d_.]{3,}$/i.test(namespace))
    throw new Error('The namespace must be at least 3 alphanumeric characters');
  return `${namespace}/${checkString('key', key)}`;
}
