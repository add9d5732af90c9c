import type { ReactNode } from 'react'
import { buttonClass } from '@/ui/components/button'
import { getTranslations } from '@/ui/i18n/translate'

interface SignOnButtonProps {
  provider: string
  next: string
  /** Has the provider ask who it is, even if it remembers someone. */
  ask?: boolean
}

/** A plain link, because the content security policy stops a form that is redirected to another site. */
export async function SignOnButton({ provider, next, ask }: SignOnButtonProps): Promise<ReactNode> {
  const t = await getTranslations('signOn')
  const query = new URLSearchParams({ next, ...(ask && { ask: '1' }) })
  return (
    <a href={`/sign-on/start?${query}`} className={`${buttonClass({ variant: 'primary' })} w-full py-1.5 text-center`}>
      {t('button', { provider })}
    </a>
  )
}

/** Stands between the button and a form with a password. */
export async function OrPassword(): Promise<ReactNode> {
  const t = await getTranslations('signOn')
  return (
    <p className="flex items-center gap-3 text-sm text-muted before:flex-1 before:border-t after:flex-1 after:border-t">
      {t('orPassword')}
    </p>
  )
}
