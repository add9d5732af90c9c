import type { Api, CapabilityShape, Signature } from '../shape'

/** Each capability type that the functions take, once, in order of appearance. */
export function capabilitiesOf(api: Api): CapabilityShape[] {
  const shapes = api.functions.flatMap((signature) => signature.params.map((param) => param.shape))
  const capabilities = shapes.filter((shape) => shape.kind === 'capability')
  return capabilities.filter((shape, i) => capabilities.findIndex((other) => other.name === shape.name) === i)
}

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
