// What build.js makes of these imports.
declare module '*?script' {
  /** The module and all that it imports, bundled as a classic script. */
  const source: string;
  export default source;
}
declare module '*?packed' {
  /** The same script, gzipped, in base64. */
  const packed: string;
  export default packed;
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
