/** An AssemblyScript file, compiled by wasm.config.ts. */
declare module '*?wasm' {
  const base64: string;
  export default base64;
}
