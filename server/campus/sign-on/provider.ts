import * as oidc from 'openid-client'
import { invalidField } from '../../base/errors'
import type { Client } from '../../people/accounts/sign-on-settings'

const TIMEOUT_SECONDS = 10

/** HTTPS, or plain HTTP that does not leave the machine. */
export function isProtected(address: string): boolean {
  if (!URL.canParse(address)) return false
  const { protocol, hostname } = new URL(address)
  return protocol === 'https:' || (protocol === 'http:' && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname))
}

/** Read afresh for each step, so that every server sees new keys and endpoints at once. */
export async function discover(client: Client): Promise<oidc.Configuration> {
  const issuer = new URL(client.issuer)
  const authenticate = client.authentication === 'post' ? oidc.ClientSecretPost : oidc.ClientSecretBasic
  const config = await oidc
    .discovery(issuer, client.clientId, undefined, authenticate(client.clientSecret), {
      timeout: TIMEOUT_SECONDS,
      execute: [oidc.enableNonRepudiationChecks, ...(issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [])],
    })
    .catch((cause) => {
      const problem = cause.code === 'OAUTH_JSON_ATTRIBUTE_COMPARISON_FAILED' ? 'otherIssuer' : 'noProvider'
      throw Object.assign(invalidField('issuer', problem), { cause })
    })
  const metadata = config.serverMetadata()
  // The library makes an exception for Microsoft's shared endpoint, where any tenant could assert any address.
  if (new URL(metadata.issuer).href !== issuer.href) throw invalidField('issuer', 'otherIssuer')
  const { authorization_endpoint, token_endpoint, jwks_uri, userinfo_endpoint = client.issuer } = metadata
  const endpoints = [authorization_endpoint, token_endpoint, jwks_uri, userinfo_endpoint]
  if (!endpoints.every((url) => url && isProtected(url)) || !metadata.response_types_supported?.includes('code')) {
    throw invalidField('issuer', 'noCodeFlow')
  }
  return config
}

/** Redeems a code that was never issued: a provider that knows the client objects to the code alone. */
async function knowsClient(config: oidc.Configuration, redirectUri: string): Promise<boolean> {
  const request = { code: oidc.randomState(), code_verifier: oidc.randomPKCECodeVerifier(), redirect_uri: redirectUri }
  const answer = await oidc.genericGrantRequest(config, 'authorization_code', request).catch((error) => error)
  if (answer.status === 401 || ['invalid_client', 'unauthorized_client'].includes(answer.error)) return false
  if (answer instanceof oidc.ResponseBodyError) return true
  throw Object.assign(invalidField('issuer', 'noProvider'), { cause: answer })
}

/** Returns the client with the issuer as the provider spells it, or refuses with the field that is wrong. */
export async function checkProvider(given: Omit<Client, 'authentication'>, redirectUri: string): Promise<Client> {
  for (const authentication of ['post', 'basic'] as const) {
    const config = await discover({ ...given, authentication })
    const { issuer, token_endpoint_auth_methods_supported: offered = ['client_secret_basic'] } = config.serverMetadata()
    if (offered.includes(`client_secret_${authentication}`) && (await knowsClient(config, redirectUri))) {
      return { ...given, issuer, authentication }
    }
  }
  throw invalidField('clientSecret', 'clientRefused')
}
