import { unstable_rethrow } from 'next/navigation'
import { getContext } from '@/server/base/context'
import { explainFailure } from '@/server/base/database/outage'
import { AppError } from '@/server/base/errors'
import { isId } from '@/server/base/input'
import { ConfirmationNeeded } from '@/server/grades/preview/confirm-change'
import { translateRefusal } from '@/server/operations/api/translate-refusal'
import type { Actor } from '@/server/people/access'
import type { Failure } from '@/ui/lib/result'
import { renderPreview } from '@/ui/preview/change-preview'
import { getTranslations } from './i18n'
import { currentActor, getLocale } from './session'

/** Refuses where a page would redirect: leaving the page would lose what was typed. */
export async function signedInActor(): Promise<Actor> {
  const actor = await currentActor()
  if (!actor) throw new AppError('unauthenticated', 'Sign in first.')
  return actor
}

/** Quotes the other value where it is short enough to stand under a field. */
async function toConflict(theirs: Record<string, unknown>): Promise<Failure> {
  const t = await getTranslations('preview.conflict')
  const fields = Object.entries(theirs).map(([name, value]) => {
    const text = ['string', 'number'].includes(typeof value) ? String(value).replace(/(?<=^[\d-]{10})T/, ' ') : ''
    return [name, text && text.length <= 200 && !isId(text) ? t('value', { value: text }) : t('field')]
  })
  return { ok: false, code: 'changed-meanwhile', message: t('form'), fields: Object.fromEntries(fields), theirs }
}

/** For a server action. An error that is no refusal is logged, and the user learns nothing of it. */
export async function toFailure(error: unknown): Promise<Failure> {
  unstable_rethrow(error)
  if (error instanceof ConfirmationNeeded) {
    const t = await getTranslations('preview')
    const preview = { token: error.preview.token, content: await renderPreview(error.preview) }
    return { ok: false, code: 'confirmation-needed', message: t('notSaved'), preview }
  }
  if (error instanceof AppError && error.details.theirs) return toConflict(error.details.theirs)
  if (!(error instanceof AppError)) getContext().log.error({ err: error }, 'A request from a page failed')
  const refusal = translateRefusal(error instanceof AppError ? error : explainFailure(error), await getLocale())
  return { ok: false, ...refusal }
}
