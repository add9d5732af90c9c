import type { Field, Signature } from '../shape'

type Method = (...args: unknown[]) => unknown

/** Runs one call that the submission makes to the grader. */
export type Watcher = (path: string[], signature: Signature, args: unknown[], proceed: () => unknown) => unknown

/** An argument whose calls, if it is a capability or a callback, go through `watch`. */
export function spyOn({ name, shape }: Field, value: unknown, watch: Watcher): unknown {
  if (shape.kind === 'callback') {
    return (...args: unknown[]) => watch([name], shape.signature, args, () => (value as Method)(...args))
  }
  if (shape.kind !== 'capability') return value
  const target = value as Record<string, Method>
  const spy: Record<string, unknown> = {}
  for (const property of shape.properties) spy[property.name] = target[property.name]
  for (const method of shape.methods) {
    spy[method.name] = (...args: unknown[]) =>
      watch([name, method.name], method, args, () => target[method.name](...args))
  }
  return spy
}
