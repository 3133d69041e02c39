/** Variable modes, which a layer inherits, and so loses when it or its paints are taken elsewhere. */
export type Modes = { collection: VariableCollection; mode: string }[];

/** Figma sets a mode only by the collection itself, which must be fetched. */
export async function fetchModes(modes: Record<string, string>): Promise<Modes> {
  const found = await Promise.all(
    Object.entries(modes).map(async ([id, mode]) => {
      const collection = await figma.variables.getVariableCollectionByIdAsync(id);
      return collection ? [{ collection, mode }] : [];
    }),
  );
  return found.flat();
}

export async function copyModes(from: SceneNode, to: SceneNode): Promise<void> {
  for (const { collection, mode } of await fetchModes(from.resolvedVariableModes))
    to.setExplicitVariableModeForCollection(collection, mode);
}
