/** Thrown through a guest that reaches for something outside itself. */
export class Denied {
  constructor(readonly name: string) {}
}

export type HostFunctions = Record<string, (...args: never[]) => unknown>

/** What every guest's clock shows: 2024-01-01, midnight UTC. */
export const FIXED_TIME_MS = 1_704_067_200_000

/** Satisfies all of a module's imports: those that are not in `allowed` stop the guest. */
export function denyAllBut(compiled: WebAssembly.Module, allowed: HostFunctions): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {}
  const nullPointer = new WebAssembly.Global({ value: 'i32', mutable: true }, 0)
  for (const { module, name, kind } of WebAssembly.Module.imports(compiled)) {
    const deny = () => {
      throw new Denied(name)
    }
    imports[module] ??= {}
    imports[module][name] = kind === 'global' ? nullPointer : (allowed[name] ?? deny)
  }
  return imports
}
