import { generateKeyPairSync, randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import Provider from 'oidc-provider'

const newKey = () => ({
  ...generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' }),
  kid: 'only',
})

export const CLIENT = { clientId: 'pigeonhole', clientSecret: 'a secret: with+odd/signs%' }

/** Settings and claims, for tests that need no provider. */
export const rules = { issuer: 'https://id.example.test', loginClaim: 'uid', domains: [], trustEmails: false }
export const newClaims = (claims = {}) => ({
  sub: randomUUID(),
  email: `${randomUUID()}@example.test`,
  email_verified: true,
  uid: randomUUID(),
  ...claims,
})

/** A real provider on loopback. Its sign-in page takes a key of `people`, and refuses any other name. */
export async function startProvider(siteUrl: string, people: Record<string, object>) {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT.clientId,
        client_secret: CLIENT.clientSecret,
        redirect_uris: [`${siteUrl}/sign-on/callback`],
      },
    ],
    jwks: { keys: [newKey()] },
    cookies: { keys: ['test'] },
    claims: { email: ['email', 'email_verified'], profile: ['name'], campus: ['uid'] },
    features: { devInteractions: { enabled: false } },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
  })

  async function interact(request, response) {
    if (request.method === 'GET') {
      response.setHeader('content-type', 'text/html')
      return response.end('<form method=post><label>User <input name=user></label><button>Continue</button></form>')
    }
    const accountId = new URLSearchParams(await text(request)).get('user')!
    if (!people[accountId]) return provider.interactionFinished(request, response, { error: 'access_denied' })
    const grant = new provider.Grant({ accountId, clientId: CLIENT.clientId })
    grant.addOIDCScope((await provider.interactionDetails(request, response)).params.scope)
    const result = { login: { accountId }, consent: { grantId: await grant.save() } }
    return provider.interactionFinished(request, response, result)
  }

  /** JSON to answer at a path in place of the provider. */
  const replies = new Map<string, object>()
  const answer = provider.callback()
  server.on('request', (request, response) => {
    const reply = replies.get(request.url!)
    if (reply) return response.setHeader('content-type', 'application/json').end(JSON.stringify(reply))
    return (request.url!.startsWith('/interaction/') ? interact : answer)(request, response)
  })

  /** Does a browser's part, and returns the query that the provider sends it back with. */
  async function authorize(url: string, user: string) {
    const jar = new Map<string, string>()
    while (url.startsWith(issuer)) {
      const form = url.includes('/interaction/') && { method: 'POST', body: new URLSearchParams({ user }) }
      const response = await fetch(url, {
        redirect: 'manual',
        headers: { cookie: [...jar.values()].join('; ') },
        ...form,
      })
      for (const cookie of response.headers.getSetCookie()) jar.set(cookie.split('=')[0], cookie.split(';')[0])
      if (!response.headers.has('location')) throw new Error(await response.text())
      url = new URL(response.headers.get('location')!, url).href
    }
    return new URL(url).searchParams
  }

  function stop() {
    server.close()
    server.closeAllConnections()
  }
  return { issuer, replies, authorize, stop }
}

export type TestProvider = Awaited<ReturnType<typeof startProvider>>
