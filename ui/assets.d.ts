// What build.js makes of these imports.
declare module '*?script' {
  /** The module and all that it imports, bundled as a classic script. */
  const source: string;
  export default source;
}
declare module '*?text' {
  const text: string;
  export default text;
}
declare module '*.woff' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
declare module '*.css';
