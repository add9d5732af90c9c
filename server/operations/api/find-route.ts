import { pageRoutes } from './page-routes'
import type { Route } from './route'
import { routes } from './routes'

const patterns = [...routes, ...pageRoutes].map((route) => ({
  route,
  pattern: new RegExp(`^${route.path.replaceAll('.', '\\.').replace(/\{(\w+)\}/g, '(?<$1>[^/?]+)')}/?(\\?|$)`),
}))

export interface FoundRoute {
  route: Route
  params: Record<string, string>
}

export const isApi = (url: string): boolean => /^\/api([/?]|$)/.test(url)

/** A malformed escape stays as it is, and so names nothing. */
function decode(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

export function findRoute(method: string, url: string): FoundRoute | undefined {
  const wanted = method === 'HEAD' ? 'GET' : method
  for (const { route, pattern } of patterns) {
    const match = route.method === wanted && pattern.exec(url)
    if (!match) continue
    const params = Object.entries(match.groups ?? {}).map(([name, segment]) => [name, decode(segment)])
    return { route, params: Object.fromEntries(params) }
  }
}

/** Empty for a URL that is no route. */
export function allowedMethods(url: string): string[] {
  return patterns
    .filter(({ pattern }) => pattern.test(url))
    .flatMap(({ route }) => (route.method === 'GET' ? ['GET', 'HEAD'] : [route.method]))
}
