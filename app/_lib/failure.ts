import { unstable_rethrow } from 'next/navigation'
import { getContext } from '@/server/base/context'
import { explainFailure } from '@/server/base/database/outage'
import { AppError } from '@/server/base/errors'
import type { Refusal } from '@/server/operations/api/handle'
import type { Actor } from '@/server/people/access'
import type { Failure } from '@/ui/lib/result'
import { getTranslations } from './i18n'
import { currentActor } from './session'

/** Refuses where a page would redirect: leaving the page would lose what was typed. */
export async function signedInActor(): Promise<Actor> {
  const actor = await currentActor()
  if (!actor) throw new AppError('unauthenticated', 'Sign in first.')
  return actor
}

/** In the user's language, by its code and its fields' keys. */
export async function translateRefusal({ code, message, details }: AppError): Promise<Refusal> {
  const t = await getTranslations('errors')
  const fields = Object.entries(details.fields ?? {}).map(([path, problem]) => {
    const key = details.fieldKeys?.[path]
    return [path, key ? t(`fields.${key}`) : problem]
  })
  return { code, message: t.has(code) ? t(code) : message, fields: Object.fromEntries(fields) }
}

/** For a server action. An error that is no refusal is logged, and the user learns nothing of it. */
export async function toFailure(error: unknown): Promise<Failure> {
  unstable_rethrow(error)
  if (!(error instanceof AppError)) getContext().log.error({ err: error }, 'A request from a page failed')
  const refusal = await translateRefusal(error instanceof AppError ? error : explainFailure(error))
  return { ok: false, ...refusal }
}
