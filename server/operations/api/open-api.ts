import { z } from 'zod'
import type { Route } from './route'

const refusal = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    fields: z.record(z.string(), z.string()).optional(),
  }),
})

/** Always as input: an output's schema forbids further fields, and later releases may add some. */
function jsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input' })
  return rest
}

function json(schema: z.ZodType): object {
  return { 'application/json': { schema: jsonSchema(schema) } }
}

function parameters(place: 'path' | 'query' | 'header', schema?: z.ZodType): object[] {
  const { properties = {}, required = [] } = schema ? jsonSchema(schema) : {}
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }))
}

function operation({ summary, anonymous, params, query, headers, body, maxFileBytes, response }: Route): object {
  const content =
    'schema' in response
      ? json(response.schema)
      : 'contentType' in response
        ? { [response.contentType]: {} }
        : undefined
  const sent = maxFileBytes ? { 'application/octet-stream': {} } : body && json(body)
  return {
    summary,
    security: anonymous ? [] : undefined,
    parameters: [...parameters('path', params), ...parameters('query', query), ...parameters('header', headers)],
    requestBody: sent && { required: true, content: sent },
    responses: {
      [response.status]: { description: 'Success', content },
      default: { $ref: '#/components/responses/Refusal' },
    },
  }
}

/** OpenAPI 3.1, whose schemas are plain JSON Schema, from the same declarations that serve the routes. */
export function openApiDocument(routes: Route[], url: string): object {
  const paths: Record<string, Record<string, object>> = {}
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operation(route)
  return {
    openapi: '3.1.0',
    info: { title: 'Pigeonhole', version: '1' },
    servers: [{ url }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Refusal: { description: 'A refusal or a fault', content: json(refusal) } },
    },
  }
}
