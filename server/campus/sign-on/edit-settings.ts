import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import type { Actor } from '../../people/access'
import { getSignOn, saveSignOn, type SignOnView } from './configure'

type SignOnValues = {
  name: string
  issuer: string
  clientId: string
  scopes: string
  loginClaim: string | null
  domains: string
  trustEmails: boolean
  passwordsOff: boolean
}

/** As the form holds them. */
export function signOnValues(settings: NonNullable<SignOnView['settings']>): SignOnValues {
  return { ...settings, scopes: settings.scopes.join(' '), domains: settings.domains.join(', ') }
}

/** Saves only what the user changed in the form. */
export async function saveSignOnFromForm(
  ctx: Context,
  actor: Actor,
  input: SignOnValues & { clientSecret: string; saved?: FormValues },
): Promise<void> {
  const { settings } = await getSignOn(ctx, actor)
  if (!settings) return saveSignOn(ctx, actor, input)
  const present = signOnValues(settings)
  await saveSignOn(ctx, actor, { ...present, ...changedFields(input, present), clientSecret: input.clientSecret })
}
