import { getContext, type Context } from '../../base/context'
import { explainFailure } from '../../base/database/outage'
import { AppError, errorStatus } from '../../base/errors'
import { parseInput } from '../../base/input'
import { authenticate } from './authenticate'
import { readJson } from './read-json'
import type { Route } from './route'

export interface Refusal {
  code: string
  message: string
  fields?: Record<string, string>
}

function inEnglish({ code, message, details }: AppError): Refusal {
  return { code, message, fields: details.fields }
}

export function errorResponse(error: AppError, body: object = { error: inEnglish(error) }): Response {
  const { code, details } = error
  const headers = new Headers({ 'cache-control': 'no-store' })
  if (details.retryAfterSeconds) headers.set('retry-after', String(details.retryAfterSeconds))
  if (code === 'unauthenticated') headers.set('www-authenticate', 'Bearer')
  return Response.json(body, { status: errorStatus[code], headers })
}

async function answer(ctx: Context, route: Route, request: Request, params: unknown): Promise<Response> {
  const result = await route.call(ctx, {
    actor: route.anonymous ? null : await authenticate(ctx, request, route.forPages),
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

/**
 * The Next handler for a route: authentication, validation and errors around its one call. A page's route is given
 * `translate`, which puts a refusal in the user's language.
 */
export function handle(
  route: Route,
  translate?: (error: AppError) => Promise<Refusal>,
): (request: Request, segment: { params: Promise<unknown> }) => Promise<Response> {
  return async (request, segment) => {
    const ctx = getContext()
    try {
      return await answer(ctx, route, request, await segment.params)
    } catch (err) {
      if (!(err instanceof AppError)) ctx.log.error({ err, route: `${route.method} ${route.path}` }, 'request failed')
      const error = err instanceof AppError ? err : explainFailure(err)
      if (!translate) return errorResponse(error)
      const refusal = await translate(error)
      // `ok` tells a page that the route itself has answered. A tab of release 0.1.0 looks for the refusal beside it.
      return errorResponse(error, { error: refusal, ok: false, ...refusal })
    }
  }
}
