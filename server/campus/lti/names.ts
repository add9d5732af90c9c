const BASE = 'https://purl.imsglobal.org/spec'

export const claim = (name: string, spec: 'lti' | 'lti-dl' | 'lti-ags' | 'lti-nrps' = 'lti'): string =>
  `${BASE}/${spec}/claim/${name}`

export const scopes = {
  members: `${BASE}/lti-nrps/scope/contextmembership.readonly`,
  columns: `${BASE}/lti-ags/scope/lineitem`,
  readColumns: `${BASE}/lti-ags/scope/lineitem.readonly`,
  scores: `${BASE}/lti-ags/scope/score`,
}

export const TOOL_CONFIGURATION = 'https://purl.imsglobal.org/spec/lti-tool-configuration'

/** The `issuer` of a registration's identities. It is no web address, so no OpenID provider can have it. */
export function identityIssuer({ issuer, clientId }: { issuer: string; clientId: string }): string {
  return `lti:${encodeURIComponent(clientId)}@${issuer}`
}

export function toolUrls(base: string): Record<'login' | 'launch' | 'jwks' | 'register', string> {
  const under = `${base}/lti`
  return { login: `${under}/login`, launch: `${under}/launch`, jwks: `${under}/jwks`, register: `${under}/register` }
}
