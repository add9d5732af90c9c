import { findRoute, isApi } from '../api/find-route'

/** One of a fixed few names, for logs and metrics. The URL itself may hold a sign-in token or a join code. */
export function routeName(method: string, url: string): string {
  if (/^\/(_next|monaco|editor-help|pdfjs)\//.test(url)) return 'asset'
  if (!isApi(url)) return method === 'POST' ? 'action' : 'page'
  const route = findRoute(method, url)?.route
  if (!route) return 'other'
  return route.forPages ? route.path.slice('/api/'.length).replace('/', ' ') : `${route.method} ${route.path}`
}
