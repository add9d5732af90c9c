import { routes } from '../api/routes'

const patterns = routes.map(({ method, path }) => ({
  method,
  path,
  pattern: new RegExp(`^${path.replaceAll('.', '\\.').replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`),
}))

/** One of a fixed few names, for logs and metrics. The URL itself may hold a sign-in token or a join code. */
export function routeName(method: string, url: string): string {
  if (/^\/(_next|monaco)\//.test(url)) return 'asset'
  if (!url.startsWith('/api/')) return method === 'POST' ? 'action' : 'page'
  const workbench = /^\/api\/workbench\/(draft|run|state|submission|submit)$/.exec(url)
  if (workbench) return `workbench ${workbench[1]}`
  const route = patterns.find((one) => one.method === method && one.pattern.test(url))
  return route ? `${method} ${route.path}` : 'other'
}
