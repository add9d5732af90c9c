import type { Random } from '../../kit/random'
import { fits, type Drawer } from './draw'
import { definitionOf, valueBounds, type Schema } from './schema'

export function integersIn(value: unknown): bigint[] {
  if (typeof value === 'bigint') return [value]
  if (Number.isSafeInteger(value)) return [BigInt(value as number)]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(integersIn) : []
}

/** The value with one part changed. This reaches the inputs of a schema whose rules a fresh draw seldom meets. */
export function vary(schema: Schema, value: unknown, random: Random, drawer: Drawer): unknown {
  const definition = definitionOf(schema)
  const varied = (part: Schema, old: unknown): unknown => {
    // zod runs a refinement even on a part that is out of bounds, where it may take for ever.
    const changed = vary(part, old, random, drawer)
    return fits(part, changed) ? changed : old
  }
  switch (definition.type) {
    case 'object': {
      const fields = value as Record<string, unknown>
      const names = Object.keys(definition.shape)
      if (names.length === 0) return value
      const name = random.pick(names)
      return { ...fields, [name]: varied(definition.shape[name], fields[name]) }
    }
    case 'tuple': {
      const items = value as unknown[]
      if (definition.items.length === 0) return value
      const at = random.int(0, definition.items.length - 1)
      return items.toSpliced(at, 1, varied(definition.items[at], items[at]))
    }
    case 'array': {
      const items = value as unknown[]
      if (items.length === 0) return drawer.value(schema)
      const at = random.int(0, items.length - 1)
      const changeItem = (): unknown[] => items.with(at, varied(definition.element, items[at]))
      const ways = [
        changeItem,
        changeItem,
        changeItem,
        () => items.toSpliced(at, 1),
        () => items.toSpliced(at, 0, random.pick(items)),
        () => [...items, drawer.value(definition.element)],
        () => items.toReversed(),
        () => random.shuffled(items),
      ]
      return random.pick(ways)()
    }
    case 'union': {
      const option = definition.options.find((candidate) => fits(candidate, value))
      return option ? varied(option, value) : drawer.value(schema)
    }
  }
  const step = random.pick([-2, -1, -1, 1, 1, 2])
  if ((typeof value !== 'bigint' && typeof value !== 'number') || !random.coin()) return drawer.value(schema)
  const moved = typeof value === 'bigint' ? value + BigInt(step) : value + step
  const { low, high } = valueBounds(schema)
  return low <= moved && moved <= high ? moved : value
}
