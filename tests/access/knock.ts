import { USER_HEADER } from '../../server/operations/api/authenticate'
import { SESSION_COOKIE } from '../../server/people/accounts/sessions'
import type { Visitor, World } from '../support/world'
import { addressOf } from '../support/world-pages'
import { builtActions } from './doors'
import type { Request } from './row'

const actions = builtActions()

export async function headersOf(world: World, visitor: Visitor): Promise<Record<string, string>> {
  const origin = world.server.url
  if (visitor === 'nobody') return { origin }
  const cookie = `${SESSION_COOKIE}=${await world.signIn(visitor)}`
  return { origin, cookie, [USER_HEADER]: world.people[visitor].id }
}

/** An action's arguments as React sends them. A `file` travels beside the JSON. */
function encodeArguments(input: object) {
  if (!('file' in input)) return JSON.stringify([input])
  const form = new FormData()
  form.set('1', input.file as Blob)
  form.set('0', JSON.stringify([{ ...input, file: '$B1' }]))
  return form
}

async function textOf(response: Response) {
  if (response.headers.get('content-type') !== 'text/event-stream') return response.text()
  await response.body!.cancel()
  return ''
}

/** `outcome` is `ok`, an error's code, or else the status. */
export async function knock(world: World, door: string, request: Request, own: Record<string, string>) {
  const { given, body, cookie = world.launch.cookie } = request
  const headers = { ...own, cookie: `${cookie.name}=${cookie.value}; ${own.cookie ?? ''}` }
  const [, kind, name] = /^(\S+) (.*)$/.exec(door)!
  const send = (path: string, options: RequestInit) =>
    fetch(world.server.url + path, { redirect: 'manual', headers, ...options })

  if (kind === 'action') {
    const { id, route } = actions.get(name)!
    // Anyone can send an action to any page, so it goes to one that does not exist and has no checks to hide behind.
    const response = await send(route.replace(/\[\w+]/g, 'none'), {
      method: 'POST',
      body: encodeArguments(body ?? {}),
      headers: { ...headers, 'next-action': id },
    })
    const text = await response.text()
    const [, ok, code] = /:\{"ok":(?:(true)|false,"code":"([\w-]+)")/.exec(text) ?? []
    return { text, outcome: ok || response.headers.has('x-action-redirect') ? 'ok' : (code ?? `${response.status}`) }
  }

  const method = kind === 'page' ? 'GET' : kind
  const response = await send(addressOf(world, name, given), { method, body: JSON.stringify(body) })
  const text = await textOf(response)
  const { status } = response
  if (/^\/sign-in($|\?)/.test(response.headers.get('location') ?? '')) return { text, outcome: 'unauthenticated' }
  if (status < 400) return { text, outcome: 'ok' }
  if (kind === 'page') return { text, outcome: status === 404 ? 'not-found' : `${status}` }
  return { text, outcome: /"code":"([\w-]+)"/.exec(text)?.[1] ?? `${status}` }
}
