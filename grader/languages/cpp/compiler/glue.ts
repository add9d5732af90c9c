/** The C++ that is generated around a submission: the exercise's types before it, and an entry for each call after it. */
import type { Api, CapabilityShape, ClassSignature, Field, Shape } from '../../../shape'
import { namedTypesOf } from '../../declarations'
import { announce, declareCapability, declareStruct } from '../declarations'
import { type Entry, exportNameOf } from '../entries'
import { type Declared, identifier, isNode, type Types } from '../types'

export const DRIVER_NAMESPACE = 'pigeonhole_driver'

function wire(type: string, parts: string[], isWritten = true): string {
  const each = (verb: string) => parts.map((part) => `pigeonhole::${verb}(${part}); `).join('')
  const write = isWritten ? `template <class T> static void write(const T &value) { ${each('put')}}` : ''
  return `template <> struct pigeonhole::Wire<::${type}> { template <class T> static void read(T &value) { ${each('get')}} ${write} };`
}

function wireOfStruct(struct: Declared): string {
  if ('alias' in struct) return ''
  if ('fields' in struct)
    return wire(
      struct.name,
      struct.fields.map(({ name }) => `value.${identifier(name)}`),
    )
  return wire(struct.name, [
    'static_cast<std::conditional_t<std::is_const_v<std::remove_reference_t<decltype(value)>>, const typename T::Base, typename T::Base> &>(value)',
  ])
}

function defineCapability(types: Types, shape: CapabilityShape): string {
  const { properties, methods } = shape
  const ask = (i: number, params: Field[]) => {
    const args = [`__handle${i}`, ...params.map(({ name }) => identifier(name))]
    return ` const { return pigeonhole::ask<${types.name(methods[i].result)}>(${args.join(', ')}); }`
  }
  const state = [
    ...properties.map((property, i) => ({ type: types.name(property.shape), name: `__property${i}` })),
    ...methods.map((_, i) => ({ type: 'int', name: `__handle${i}` })),
  ]
  const struct = declareCapability(types, shape, {
    property: (i) => ` const { return __property${i}; }`,
    method: (i) => ask(i, methods[i].params),
    word: (i) => ask(i, []),
    state: state.map(({ type, name }) => `  ${type} ${name};\n`).join(''),
  })
  return `${struct}\n${wire(
    shape.name,
    state.map(({ name }) => `value.${name}`),
    false,
  )}`
}

/** Like the library, it has no lines, so that a failing call to a capability gets the line of the submission. */
export function declareTypes(types: Types, ofDriver: boolean): string {
  const structs = types.declared.filter(({ isDrivers }) => isDrivers === ofDriver)
  const capabilities = types.capabilities.filter(({ isDrivers }) => isDrivers === ofDriver)
  return [
    '#pragma clang attribute push(__attribute__((nodebug)), apply_to = hasType(functionType))',
    announce(structs),
    ...structs.map((struct) => declareStruct(types, struct)),
    ...structs.map(wireOfStruct),
    ...capabilities.map(({ shape }) => defineCapability(types, shape)),
    '#pragma clang attribute pop',
  ].join('\n')
}

const layoutTag = (name: string): string => `__pigeonhole_layout_${name}`

function declaredLayout(shape: Shape): string {
  if (isNode(shape)) return layoutTag(shape.name)
  if (shape.kind === 'nullable') return declaredLayout(shape.of)
  if (shape.kind === 'array') return `pigeonhole::ListOf<${declaredLayout(shape.of)}>`
  return shape.kind === 'tuple'
    ? `pigeonhole::TupleOf<${shape.items.map(declaredLayout).join(', ')}>`
    : 'pigeonhole::AnyScalar'
}

/** The types whose fields are read: the classes, and the nodes behind them. */
export function nodeTypesOf(api: Api): Pick<ClassSignature, 'name' | 'fields'>[] {
  const nodes = namedTypesOf(api).filter((named) => named.isNode)
  return [
    ...(api.classes ?? []),
    ...nodes.map(({ name, of }) => ({ name, fields: of.kind === 'object' ? of.fields : [] })),
  ]
}

export function declareLayouts(api: Api): string {
  const nodes = nodeTypesOf(api)
  const define = ({ name, fields }: (typeof nodes)[number]): string => {
    const parts = fields.map(({ name, shape }) => {
      const field = identifier(name)
      const offset = `__builtin_offsetof(T, ${field})`
      return `pigeonhole::describe_field<${declaredLayout(shape)}, decltype(T::${field})>("${name}", ${offset});`
    })
    return `struct ${layoutTag(name)} { template <class T> static void describe_fields() { pigeonhole::give(${fields.length}); ${parts.join(' ')} } };`
  }
  return [...nodes.map(({ name }) => `struct ${layoutTag(name)};`), ...nodes.map(define)].join('\n')
}

/** A lambda that calls as C++ does, with overloads and conversions, and tells whether a call would compile. */
function forwarding(callee: string, capture = ''): string {
  const call = `${callee}(static_cast<decltype(__args)>(__args)...)`
  return `[${capture}](auto &&...__args) -> decltype(${call}) { return ${call}; }`
}

function bodyOf(types: Types, entry: Entry): string {
  const typesOf = (params: Field[]): string[] => params.map(({ shape }) => types.name(shape))
  if ('signature' in entry) {
    const { name, params, result } = entry.signature
    const serve = `pigeonhole::serve<${[types.name(result), ...typesOf(params)].join(', ')}>`
    if (entry.kind === 'function') return `${serve}(${forwarding(`::${identifier(name)}`)});`
    if (entry.kind !== 'method') return `${serve}(${forwarding(`${DRIVER_NAMESPACE}::${identifier(name)}`)});`
    const self = `auto __self = pigeonhole::instance<::${entry.owner.name}>();`
    return `${self} ${serve}(${forwarding(`__self->${identifier(name)}`, '=')});`
  }
  const { name, params } = entry.owner
  if (entry.kind === 'fields') return `pigeonhole::describe<${layoutTag(name)}, ::${name}>(); pigeonhole::end_call();`
  return `pigeonhole::construct<${typesOf(params).join(', ')}>(${forwarding(`new ::${name}`)});`
}

export function defineEntry(types: Types, entry: Entry, number: number): string {
  const head = `__attribute__((export_name(${JSON.stringify(exportNameOf(entry.key))}))) void __pigeonhole_entry${number}()`
  return `${head} { ${bodyOf(types, entry)} }`
}
