import { NextResponse, type NextRequest } from 'next/server'
import { contentSecurityPolicy, PATH_HEADER } from '@/app/_lib/security'

export function proxy(request: NextRequest): NextResponse {
  const { pathname, search } = request.nextUrl
  const policy = contentSecurityPolicy(btoa(crypto.randomUUID()), pathname)
  const headers = new Headers(request.headers)
  // Next takes the nonce for its own scripts from the request's policy.
  headers.set('Content-Security-Policy', policy)
  headers.set(PATH_HEADER, pathname + search)
  const response = NextResponse.next({ request: { headers } })
  response.headers.set('Content-Security-Policy', policy)
  return response
}

export const config = { matcher: '/((?!_next/static/|monaco/|editor-help/|pdfjs/|icon.svg).*)' }
