import type { z } from 'zod'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'

/** A route as data, from which both its handler and its documentation are made. */
export interface Route<
  Params extends z.ZodType = z.ZodType,
  Body extends z.ZodType = z.ZodType,
  Headers extends z.ZodType = z.ZodType,
  Anonymous extends boolean = boolean,
  Query extends z.ZodType = z.ZodType,
> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /** As OpenAPI writes it: `/api/v1/submissions/{id}`. */
  path: string
  summary: string
  /** Needs neither a token nor a session. */
  anonymous?: Anonymous
  params?: Params
  query?: Query
  body?: Body
  /** By their names in lower case. */
  headers?: Headers
  /** JSON goes through its schema, which drops every field that it does not name. Anything else is a `Response`. */
  response: { status: number; schema: z.ZodType } | { status: number; contentType: string } | { status: 204 }
  call(
    ctx: Context,
    request: {
      actor: Anonymous extends true ? null : Actor
      params: z.output<Params>
      query: z.output<Query>
      body: z.output<Body>
      headers: z.output<Headers>
    },
  ): Promise<unknown>
}

export function defineRoute<
  Params extends z.ZodType,
  Body extends z.ZodType,
  Headers extends z.ZodType,
  Query extends z.ZodType,
  Anonymous extends boolean = false,
>(route: Route<Params, Body, Headers, Anonymous, Query>): Route {
  return route as Route
}
