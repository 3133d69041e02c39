// A few variables with a light and a dark mode, and a style, as a design system would have.

/** Adds `brand/primary`, or changes its light value. It is blue in the dark mode. */
export const setPrimary = (playground, light = [1, 0, 0]) =>
  playground.run(
    ({ scene }, [r, g, b]) =>
      scene.setVariable('primary', {
        name: 'brand/primary',
        collection: 'theme',
        resolvedType: 'COLOR',
        valuesByMode: { light: { r, g, b, a: 1 }, dark: { r: 0, g: 0, b: 1, a: 1 } },
      }),
    light,
  );

/** Also `button/face`, an alias of it, and the style `Leaf`. */
export async function addVariables(playground) {
  await setPrimary(playground);
  await playground.run(({ scene }) => {
    const valuesByMode = { only: { type: 'VARIABLE_ALIAS', id: 'primary' } };
    scene.setVariable('face', {
      name: 'button/face',
      collection: 'parts',
      resolvedType: 'COLOR',
      valuesByMode,
    });
    scene.styles.set('leaf', {
      name: 'Leaf',
      paints: [{ type: 'SOLID', color: { r: 0, g: 0.6, b: 0.2 }, opacity: 0.5 }],
    });
  });
}
