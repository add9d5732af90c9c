/** Set by the proxy, because a layout cannot otherwise know which page was asked for. */
export const PATH_HEADER = 'x-pigeonhole-path'

/** Pages that a learning platform may show in a frame. */
const frameable = /^\/lti\//

export function contentSecurityPolicy(nonce: string, pathname: string): string {
  const framed = frameable.test(pathname)
  // Under `npm run dev` React rebuilds the server's stack traces with eval. `next build` fixes this test at false.
  const development = process.env.NODE_ENV === 'development'
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ''}`,
    // Monaco and KaTeX lay text out with inline styles. A style can still load nothing from another host.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self' data:",
    "worker-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    ...(framed ? [] : ["form-action 'self'", "frame-ancestors 'none'"]),
  ].join('; ')
}

/** A path on this site to go to after signing in; anything else gives the home page. */
export function localPath(path: unknown): string {
  return typeof path === 'string' && /^\/(?![/\\])[\x21-\x7e]*$/.test(path) ? path : '/'
}
