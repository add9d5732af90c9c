import type { JWTPayload } from 'jose'
import { z } from 'zod'
import type { LtiPlatform } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { slug } from '../../base/input'
import { identifier, label, optional, personFields, platformUrl, roleFrom, toPerson, type Person } from './fields'
import { claim } from './names'
import { LaunchRefusal } from './refusal'

/** What a launch says, once it is checked. */
export interface Message {
  person: Person
  deploymentId: string
  contextId: string
  title: string
  /** The slug of the assignment that the link leads to. */
  assignment?: string
  services: { membershipsUrl?: string; lineItemsUrl?: string; scopes?: string[] }
  lineItemUrl?: string
  deepLinking?: { returnUrl: string; acceptsLineItem: boolean; data?: unknown }
}

const deepLinkingSettings = z.object({
  deep_link_return_url: platformUrl,
  accept_types: z.array(z.string()).refine((types) => types.includes('ltiResourceLink')),
  accept_lineitem: optional(z.boolean()),
  data: z.unknown().optional(),
})

const gradeServices = z.object({
  scope: z.array(identifier),
  lineitems: optional(platformUrl),
  lineitem: optional(platformUrl),
})

export function readMessage(ctx: Context, platform: LtiPlatform, claims: JWTPayload): Message {
  function read<Schema extends z.ZodType>(name: string, schema: Schema): z.output<Schema> {
    const result = schema.safeParse(claims[name])
    if (!result.success) throw new LaunchRefusal('message', name)
    return result.data
  }

  const deploymentId = read(claim('deployment_id'), identifier)
  if (!platform.deploymentIds.includes(deploymentId)) throw new LaunchRefusal('deployment', deploymentId)
  read(claim('version'), z.literal('1.3.0'))
  const type = read(claim('message_type'), z.enum(['LtiResourceLinkRequest', 'LtiDeepLinkingRequest']))
  const settings =
    type === 'LtiDeepLinkingRequest' ? read(claim('deep_linking_settings', 'lti-dl'), deepLinkingSettings) : undefined
  if (!settings) read(claim('resource_link'), z.object({ id: identifier }))
  const target = new URL(read(claim('target_link_uri'), settings ? z.url().default(ctx.url) : z.url()))
  if (target.origin !== new URL(ctx.url).origin) throw new LaunchRefusal('target', target.origin)

  const subject = read('sub', identifier)
  const context = read(claim('context'), z.object({ id: identifier, title: optional(label), label: optional(label) }))
  const role = roleFrom(read(claim('roles'), z.array(z.string())))
  if (!role || (settings && role === 'student')) throw new LaunchRefusal('role')

  const studentId = read(claim('lis'), optional(z.object({ person_sourcedid: label })))?.person_sourcedid
  const custom = read(claim('custom'), optional(z.object({ assignment: slug })))
  const grades = read(claim('endpoint', 'lti-ags'), optional(gradeServices))
  const names = read(
    claim('namesroleservice', 'lti-nrps'),
    optional(z.object({ context_memberships_url: platformUrl })),
  )
  return {
    person: toPerson(personFields.parse(claims), { subject, role, studentId }),
    deploymentId,
    contextId: context.id,
    title: context.title ?? context.label ?? context.id,
    assignment: custom?.assignment ?? optional(slug).parse(target.searchParams.get('assignment')),
    services: {
      membershipsUrl: names?.context_memberships_url,
      lineItemsUrl: grades?.lineitems,
      scopes: grades?.scope,
    },
    lineItemUrl: grades?.lineitem,
    deepLinking: settings && {
      returnUrl: settings.deep_link_return_url,
      acceptsLineItem: settings.accept_lineitem ?? true,
      data: settings.data,
    },
  }
}
