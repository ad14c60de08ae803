/** A compiled file of engine/kernels: its functions, and views of the rows that it exports by address. */
export interface Kernel<Steps> {
  steps: Steps;
  constant(name: string): number;
  buffer: ArrayBuffer;
}

/** Nothing is compiled until the first call, so commands that fit no such model do not pay for it. */
export function lazyKernel<Steps, Views>(base64: string, view: (kernel: Kernel<Steps>) => Views): () => Views {
  let views: Views | undefined;
  return () => {
    if (views) return views;
    const code = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
    return (views = view({
      steps: exports as Steps,
      constant: (name) => (exports[name] as WebAssembly.Global).value,
      buffer: (exports.memory as WebAssembly.Memory).buffer,
    }));
  };
}
