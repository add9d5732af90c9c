import type { ReactNode } from 'react'
import { Confirm } from '@/ui/components/confirm'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface Props {
  count: number
  values: Record<string, string>
  revoke: FormAction
}

/** How many one-time links still work, and a way to end them. */
export async function LiveLinks({ count, values, revoke }: Props): Promise<ReactNode> {
  const t = await getTranslations('account.link')
  if (count === 0) return null
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 border-t pt-3 text-sm">
      {t('live', { count })}
      <Confirm small label={t('revoke')} title={t('revokeQuestion')} action={revoke} values={values}>
        <p>{t('revokeText')}</p>
      </Confirm>
    </div>
  )
}
