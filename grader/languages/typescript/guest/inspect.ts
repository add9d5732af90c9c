/** Formats values roughly as Node does, on one line. It runs inside the guest, and calls no getter. */

const MAX_DEPTH = 3
const MAX_ITEMS = 100
/** Of all values in one print, so that a wide and deep structure cannot take long. */
const MAX_VALUES = 2000

const { getOwnPropertyDescriptor, getPrototypeOf, is, keys } = Object
const { isArray } = Array
const { isView } = ArrayBuffer
const { stringify } = JSON
const tagOf = Function.prototype.call.bind(Object.prototype.toString) as (value: unknown) => string

let valuesLeft = 0

const quote = (text: string): string => `'${stringify(text.slice(0, 10_000)).slice(1, -1).replaceAll('\\"', '"')}'`

function enclose(open: string, close: string, count: number, part: (index: number) => string): string {
  let text = ''
  let shown = 0
  for (; shown < count && shown < MAX_ITEMS && valuesLeft > 0; shown++) text += `${shown ? ', ' : ''}${part(shown)}`
  if (shown < count) text += `${shown ? ', ' : ''}... ${count - shown} more items`
  return count ? `${open} ${text} ${close}` : open + close
}

function showObject(value: object, parents: object[]): string {
  const inner = (item: unknown) => show(item, typeof item === 'object' ? [...parents, value] : parents)
  const name: string = getPrototypeOf(value)?.constructor?.name || tagOf(value).slice(8, -1)
  if (value instanceof Error) return `${value.name}: ${value.message}`
  if (value instanceof RegExp) return String(value)
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (parents.length >= MAX_DEPTH) return `[${name}]`
  if (isArray(value) || (isView(value) && 'length' in value)) {
    const items = value as unknown[]
    return enclose(isArray(value) ? '[' : `${name}(${items.length}) [`, ']', items.length, (i) => inner(items[i]))
  }
  if (value instanceof Map || value instanceof Set) {
    const entries = value.entries()
    return enclose(`${name}(${value.size}) {`, '}', value.size, () => {
      const [key, item] = entries.next().value!
      return value instanceof Map ? `${inner(key)} => ${inner(item)}` : inner(item)
    })
  }
  const names = keys(value)
  return enclose(name === 'Object' ? '{' : `${name} {`, '}', names.length, (i) => {
    const property = getOwnPropertyDescriptor(value, names[i])!
    const key = /^[a-z_$][\w$]*$/i.test(names[i]) ? names[i] : quote(names[i])
    return `${key}: ${property.get ? '[Getter]' : inner(property.value)}`
  })
}

function show(value: unknown, parents: object[]): string {
  valuesLeft--
  switch (typeof value) {
    case 'string':
      return quote(value)
    case 'bigint':
      return `${value}n`
    case 'number':
      return is(value, -0) ? '-0' : `${value}`
    case 'function':
      return value.name ? `[Function: ${value.name}]` : '[Function (anonymous)]'
    case 'object':
      if (value === null) return 'null'
      return parents.includes(value) ? '[Circular]' : showObject(value, parents)
    default:
      return String(value)
  }
}

export function inspect(value: unknown): string {
  valuesLeft = MAX_VALUES
  try {
    return show(value, [])
  } catch {
    return `[${typeof value}]`
  }
}

const plain = (value: unknown): string => (typeof value === 'string' ? value : inspect(value))

function substitute(directive: string, value: unknown): string {
  if (directive === '%c') return ''
  if (directive === '%s') return plain(value)
  if (typeof value === 'object' || typeof value === 'bigint' || !'%d%i%f'.includes(directive)) return inspect(value)
  return inspect(directive === '%i' ? Math.trunc(Number(value)) : Number(value))
}

/** What `console.log` prints for these arguments, without the line's end. */
export function format(args: unknown[]): string {
  if (args.length === 0) return ''
  let next = 1
  let text = plain(args[0])
  if (args.length > 1 && typeof args[0] === 'string' && text.includes('%')) {
    text = text.replace(/%[sdifjoOc%]/g, (directive) => {
      if (directive === '%%') return '%'
      return next < args.length ? substitute(directive, args[next++]) : directive
    })
  }
  for (; next < args.length; next++) text += ` ${plain(args[next])}`
  return text
}

export function formatTable([rows]: unknown[]): string {
  if (typeof rows !== 'object' || rows === null) return plain(rows)
  const lines = keys(rows)
    .slice(0, MAX_ITEMS)
    .map((key) => `${key}\t${inspect(Reflect.get(rows, key))}`)
  return lines.join('\n')
}
