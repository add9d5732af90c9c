/** QuickJS lacks it, and students reach for it to copy a table. Covers plain data, maps, sets and typed arrays. */
export function structuredClone(root: unknown): unknown {
  const copies = new Map<object, unknown>()
  function clone(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (copies.has(value)) return copies.get(value)
    const remember = <T>(copy: T): T => (copies.set(value, copy), copy)
    if (ArrayBuffer.isView(value)) return remember((value as Uint8Array).slice())
    if (value instanceof Date) return remember(new Date(value))
    if (value instanceof Map) {
      const copy = remember(new Map())
      value.forEach((item, key) => copy.set(clone(key), clone(item)))
      return copy
    }
    if (value instanceof Set) {
      const copy = remember(new Set())
      value.forEach((item) => copy.add(clone(item)))
      return copy
    }
    if (Array.isArray(value)) {
      const copy = remember<unknown[]>([])
      for (const item of value) copy.push(clone(item))
      return copy
    }
    const copy = remember<Record<string, unknown>>({})
    for (const [key, item] of Object.entries(value)) copy[key] = clone(item)
    return copy
  }
  return clone(root)
}
