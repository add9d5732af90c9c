/** Words for a function, a class or a field that a submission lacks, or has in another form than the declared one. */
import type { Fault } from '../../../fault'
import { guestFault } from '../../../sandbox/messages'
import type { Api } from '../../../shape'
import type { Entry } from '../entries'
import { lineOfName, withoutCommentsAndLiterals } from '../scan'
import { constructorHead } from '../spelling'
import { identifier, type Types } from '../types'
import { nodeTypesOf } from './glue'

/** A source without one of these words cannot have what the entry calls. */
export function namesNeededBy(entry: Entry): string[] {
  if (entry.kind === 'driver') return []
  const owner = 'owner' in entry ? [entry.owner.name] : []
  return 'signature' in entry ? [...owner, identifier(entry.signature.name)] : owner
}

export function absenceFault(entry: Entry): Fault {
  const [name, method] = namesNeededBy(entry)
  if (method) return guestFault('compile-error', 'guest.missing-method', { class: name, name: method })
  return guestFault('compile-error', 'owner' in entry ? 'guest.missing-class' : 'guest.missing-function', { name })
}

export function misfitFault(entry: Entry, types: Types, api: Api, source: string): Fault {
  const name = namesNeededBy(entry).at(-1) ?? ''
  const line = lineOfName(withoutCommentsAndLiterals(source), name)
  const detail = { location: line ? { line } : undefined }
  if (entry.kind === 'fields') {
    const others = (api.classes ?? []).filter((other) => other !== entry.owner)
    const nodes = nodeTypesOf(api).filter((node) => !others.some((other) => other === node))
    const expected = nodes.flatMap((node) =>
      node.fields.map((field) => `${types.storedName(field.shape)} ${node.name}::${identifier(field.name)}`),
    )
    return guestFault('wrong-answer', 'guest.fields-misfit', { class: name, expected: expected.join(', ') }, detail)
  }
  const expected = 'signature' in entry ? types.prototype(entry.signature) : constructorHead(types, entry.owner)
  return guestFault(
    'compile-error',
    'owner' in entry ? 'guest.member-misfit' : 'guest.function-misfit',
    { name, expected },
    detail,
  )
}
