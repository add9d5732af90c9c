import { type Api, callsOf, type CapabilityShape, type NamedShape, type Shape, type Signature } from '../shape'

const partsOfCall = ({ params, result }: Signature): Shape[] => [...params.map((param) => param.shape), result]

export function partsOf(shape: Shape): Shape[] {
  if ('of' in shape) return [shape.of]
  switch (shape.kind) {
    case 'tuple':
      return shape.items
    case 'map':
      return [shape.key, shape.value]
    case 'object':
      return shape.fields.map((field) => field.shape)
    case 'capability':
      return [...shape.properties.map((property) => property.shape), ...shape.methods.flatMap(partsOfCall)]
    case 'callback':
      return partsOfCall(shape.signature)
    default:
      return []
  }
}

const withParts = (shape: Shape): Shape[] => [shape, ...partsOf(shape).flatMap(withParts)]

/** Every shape in what the student writes, in order of appearance. The driver's are not among them. */
export function shapesOf({ functions, classes = [] }: Api): Shape[] {
  const calls = [...functions, ...classes.flatMap(callsOf)]
  const fields = classes.flatMap((signature) => signature.fields.map((field) => field.shape))
  return [...calls.flatMap(partsOfCall), ...fields].flatMap(withParts)
}

function firstOfEachName<S extends { name: string }>(shapes: S[]): S[] {
  return shapes.filter((shape, i) => shapes.findIndex((other) => other.name === shape.name) === i)
}

/** Each named type once, with whether it is a node: an object with fields, where plain data has a record. */
export function namedTypesOf(api: Api): (NamedShape & { isNode: boolean })[] {
  const stored = (api.classes ?? []).flatMap(({ fields }) => fields.flatMap((field) => withParts(field.shape)))
  const named = firstOfEachName(shapesOf(api).filter((shape) => shape.kind === 'named'))
  return named.map((shape) => ({ ...shape, isNode: stored.includes(shape) }))
}

/** Each capability type that the functions take, once, in order of appearance. */
export function capabilitiesOf(api: Api): CapabilityShape[] {
  return firstOfEachName(shapesOf(api).filter((shape) => shape.kind === 'capability'))
}

export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])[A-Z]+/g, (capitals) => `_${capitals.toLowerCase()}`)

const DOC_WIDTH = 92

export function wrap(text = ''): string[] {
  const line = new RegExp(`\\S.{0,${DOC_WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')
  return text.match(line)?.map((part) => part.trimEnd()) ?? []
}

/** A function's documentation, followed by that of its parameters. */
export function docLines(signature: Signature, parameter: (name: string, doc: string) => string): string[] {
  const params = signature.params.flatMap(({ name, doc }) => (doc ? wrap(parameter(name, doc)) : []))
  return [...wrap(signature.doc), ...params]
}
