import { routes } from './routes'

const patterns = routes.map(({ method, path }) => ({
  methods: method === 'GET' ? ['GET', 'HEAD'] : [method],
  pattern: new RegExp(`^${path.replaceAll('.', '\\.').replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`),
}))

/** Empty for a URL that is no route of the API. */
export function allowedMethods(url: string): string[] {
  return patterns.filter(({ pattern }) => pattern.test(url)).flatMap(({ methods }) => methods)
}
