import { getContext, type Context } from '../../base/context'
import { explainFailure } from '../../base/database/outage'
import { AppError, errorStatus } from '../../base/errors'
import { parseInput } from '../../base/input'
import { authenticate } from './authenticate'
import { readJson } from './read-json'
import type { Route } from './route'

export function errorResponse({ code, message, details }: AppError): Response {
  const headers = new Headers({ 'cache-control': 'no-store' })
  if (details.retryAfterSeconds) headers.set('retry-after', String(details.retryAfterSeconds))
  if (code === 'unauthenticated') headers.set('www-authenticate', 'Bearer')
  return Response.json({ error: { code, message, fields: details.fields } }, { status: errorStatus[code], headers })
}

async function answer(ctx: Context, route: Route, request: Request, params: unknown): Promise<Response> {
  const result = await route.call(ctx, {
    actor: route.anonymous ? null : await authenticate(ctx, request),
    params: route.params && parseInput(route.params, params),
    query: route.query && parseInput(route.query, Object.fromEntries(new URL(request.url).searchParams)),
    headers: route.headers && parseInput(route.headers, Object.fromEntries(request.headers)),
    body: route.body && parseInput(route.body, await readJson(request)),
  })
  if (result instanceof Response) return result
  const headers = { 'cache-control': 'no-store' }
  const { response } = route
  if (response.status === 204) return new Response(null, { status: 204, headers })
  if (!('schema' in response)) throw new Error(`${route.path} must return a Response`)
  // Through JSON first, so that the schema describes what is sent: times are strings there.
  return Response.json(response.schema.parse(JSON.parse(JSON.stringify(result))), { status: response.status, headers })
}

/** The Next handler for a route: authentication, validation and errors around its one call. */
export function handle(route: Route): (request: Request, segment: { params: Promise<unknown> }) => Promise<Response> {
  return async (request, segment) => {
    const ctx = getContext()
    try {
      return await answer(ctx, route, request, await segment.params)
    } catch (err) {
      if (err instanceof AppError) return errorResponse(err)
      ctx.log.error({ err, route: `${route.method} ${route.path}` }, 'request failed')
      return errorResponse(explainFailure(err))
    }
  }
}
