import { z } from 'zod'
import type { LtiPlatform } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { isPlatformUrl } from './fields'
import { PlatformError, readReply, request, type Reply } from './request'
import { signAsTool } from './tool-key'

const MAX_PAGES = 1000
/** No request starts after this, which bounds how long a worker can need its lease. */
export const SERVICES_LIFETIME = 60_000

export interface Services {
  get(url: string, type: string): Promise<Reply>
  post(url: string, type: string, body: object): Promise<Reply>
  /** Follows `Link: rel="next"` to the end. */
  pages<Schema extends z.ZodType>(url: string, type: string, schema: Schema): Promise<z.output<Schema>[]>
}

function requireOwnUrl(platform: LtiPlatform, url: string): void {
  const own = [platform.issuer, platform.authUrl, platform.tokenUrl, platform.jwksUrl, ...platform.serviceOrigins]
  if (!isPlatformUrl(url)) throw new PlatformError('The platform named a service that is not an https address.')
  const { origin } = new URL(url)
  if (!own.some((one) => new URL(one).origin === origin)) {
    throw new PlatformError(`${origin} is not among the platform’s addresses. An administrator can add it.`)
  }
}

async function askForToken(ctx: Context, platform: LtiPlatform, scopes: string[], audience: string): Promise<Reply> {
  const { clientId, tokenUrl } = platform
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
    client_assertion: await signAsTool(ctx, { iss: clientId, sub: clientId, aud: audience }),
    scope: scopes.join(' '),
  })
  return request(tokenUrl, { method: 'POST', body })
}

async function accessToken(ctx: Context, platform: LtiPlatform, scopes: string[]): Promise<string> {
  const { tokenUrl, tokenAudience } = platform
  const reply = await askForToken(ctx, platform, scopes, tokenAudience ?? tokenUrl)
    .catch((error: PlatformError) => {
      // Older Canvas names another audience when it registers a tool, and then takes only the token URL.
      if (!tokenAudience || ![400, 401].includes(error.status ?? 0)) throw error
      return askForToken(ctx, platform, scopes, tokenUrl)
    })
    .catch((error: PlatformError) => {
      // Without its status, so that it is not taken for the answer of the service.
      throw new PlatformError(error.message)
    })
  return readReply(reply, z.object({ access_token: z.string().min(1) })).access_token
}

function nextPage({ url, headers }: Reply): string | undefined {
  const links = [...(headers.get('link') ?? '').matchAll(/<([^>]*)>([^<]*)/g)]
  const next = links.find(([, , parameters]) => /;\s*rel\s*=\s*("[^"]*\bnext\b[^"]*"|next\b)/i.test(parameters))?.[1]
  return next !== undefined && URL.canParse(next, url) ? new URL(next, url).href : next
}

/** A platform's services for one piece of work, under one access token. */
export function openServices(ctx: Context, platform: LtiPlatform, scopes: string[]): Services {
  const deadline = performance.now() + SERVICES_LIFETIME
  let token: Promise<string> | undefined

  async function call(url: string, headers: Record<string, string>, init: RequestInit = {}): Promise<Reply> {
    requireOwnUrl(platform, url)
    if (performance.now() > deadline) throw new PlatformError('The platform answered too slowly.')
    const authorization = `Bearer ${await (token ??= accessToken(ctx, platform, scopes))}`
    return request(url, { ...init, headers: { ...headers, authorization } })
  }

  return {
    get: (url, type) => call(url, { accept: type }),
    post: (url, type, body) =>
      call(url, { 'content-type': type, accept: '*/*' }, { method: 'POST', body: JSON.stringify(body) }),
    async pages(first, type, schema) {
      const pages = []
      const seen = new Set<string>()
      for (let url: string | undefined = first; url !== undefined;) {
        if (seen.has(url) || seen.size === MAX_PAGES) throw new PlatformError('The platform’s list has no last page.')
        seen.add(url)
        const reply = await call(url, { accept: type })
        pages.push(readReply(reply, schema))
        url = nextPage(reply)
      }
      return pages
    },
  }
}
