import { z } from 'zod'
import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { untranslatedField } from '../../base/errors'
import { parseInput } from '../../base/input'
import { identifier, label, optional, platformUrl } from './fields'
import { scopes, TOOL_CONFIGURATION, toolUrls } from './names'
import { registerPlatform, type PlatformView } from './platforms'
import { PlatformError, readReply, request } from './request'

const schema = z.object({ configuration: platformUrl, token: z.string().max(10_000).optional() })

const platformConfiguration = z.object({
  issuer: platformUrl,
  authorization_endpoint: platformUrl,
  registration_endpoint: platformUrl,
  token_endpoint: platformUrl,
  jwks_uri: platformUrl,
  authorization_server: optional(label),
  scopes_supported: optional(z.array(z.string())),
})

const registered = z.object({
  client_id: identifier,
  deployment_id: optional(identifier),
  [TOOL_CONFIGURATION]: optional(z.object({ deployment_id: optional(identifier) })),
})

function describeTool(ctx: Context, supported: string[] | undefined): object {
  const { login, launch, jwks } = toolUrls(ctx.url)
  const wanted = [scopes.members, scopes.columns, scopes.scores]
  const message = { target_link_uri: launch, label: 'Pigeonhole' }
  return {
    application_type: 'web',
    response_types: ['id_token'],
    grant_types: ['implicit', 'client_credentials'],
    initiate_login_uri: login,
    redirect_uris: [launch],
    client_name: 'Pigeonhole',
    jwks_uri: jwks,
    token_endpoint_auth_method: 'private_key_jwt',
    scope: wanted.filter((scope) => supported?.includes(scope) ?? true).join(' '),
    [TOOL_CONFIGURATION]: {
      domain: new URL(ctx.url).host,
      target_link_uri: launch,
      claims: ['iss', 'sub', 'name', 'given_name', 'family_name', 'email'],
      'https://canvas.instructure.com/lti/privacy_level': 'public',
      messages: [
        { ...message, type: 'LtiResourceLinkRequest', placements: ['course_navigation'] },
        { ...message, type: 'LtiDeepLinkingRequest', placements: ['ContentArea', 'assignment_selection'] },
      ],
    },
  }
}

async function register(ctx: Context, actor: Actor, input: z.output<typeof schema>): Promise<PlatformView> {
  const platform = readReply(await request(input.configuration), platformConfiguration)
  if (new URL(platform.issuer).origin !== new URL(input.configuration).origin) {
    throw new PlatformError(`The configuration names the issuer ${platform.issuer}, which is another host.`)
  }
  const reply = await request(platform.registration_endpoint, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(input.token && { authorization: `Bearer ${input.token}` }) },
    body: JSON.stringify(describeTool(ctx, platform.scopes_supported)),
  })
  const answer = readReply(reply, registered)
  const deploymentId = answer[TOOL_CONFIGURATION]?.deployment_id ?? answer.deployment_id
  return registerPlatform(ctx, actor, {
    issuer: platform.issuer,
    clientId: answer.client_id,
    deploymentIds: deploymentId ? [deploymentId] : [],
    authUrl: platform.authorization_endpoint,
    tokenUrl: platform.token_endpoint,
    jwksUrl: platform.jwks_uri,
    tokenAudience: platform.authorization_server,
    serviceOrigins: [new URL(platform.registration_endpoint).origin],
  })
}

/** Dynamic Registration. Anyone can send a browser to start one, so nothing is fetched until an administrator agrees. */
export async function registerDynamically(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<PlatformView> {
  requireAdmin(actor)
  return register(ctx, actor, parseInput(schema, input)).catch((error) => {
    throw error instanceof PlatformError ? untranslatedField('configuration', error.message.replace(/\.$/, '')) : error
  })
}
