import type { ReactNode } from 'react'
import type { Actor } from '@/server/people/access'
import { buttonClass } from '@/ui/components/button'
import { Form, SubmitButton } from '@/ui/components/form'
import { Icon } from '@/ui/components/icons'
import { Link } from '@/ui/components/link'
import { Logo } from '@/ui/components/logo'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'
import { ThemeButton } from './preferences'

interface HeaderProps {
  actor: Actor | null
  leave: FormAction
}

export async function Header({ actor, leave }: HeaderProps): Promise<ReactNode> {
  const t = await getTranslations()
  const quiet = buttonClass({ variant: 'quiet' })
  return (
    <header className="flex h-13 shrink-0 items-center gap-2 border-b bg-surface pr-2 pl-4 sm:pr-4 sm:pl-6">
      <a
        href="#content"
        className={`${buttonClass({ variant: 'primary' })} fixed top-2 left-2 z-50 not-focus:-translate-y-20`}
      >
        {t('shell.skip')}
      </a>
      <Link
        href="/"
        className="mr-auto flex shrink-0 items-center gap-2.5 font-serif text-xl font-semibold tracking-tight"
      >
        <Logo size={26} />
        <span className={actor?.isAdmin ? 'max-sm:sr-only' : undefined}>Pigeonhole</span>
      </Link>
      <nav aria-label={t('shell.navigation')} className="flex min-w-0 items-center">
        {actor?.isAdmin && (
          <Link href="/admin" title={t('admin.title')} className={`${quiet} max-sm:px-0`}>
            <Icon name="sliders" />
            <span className="max-sm:sr-only">{t('admin.title')}</span>
          </Link>
        )}
        <ThemeButton />
        {actor && (
          <>
            <Link href="/account" title={t('account.title')} className={`${quiet} max-sm:px-0`}>
              <Icon name="user" />
              <span className="max-w-48 truncate max-sm:sr-only">{actor.name}</span>
            </Link>
            <Form action={leave}>
              <SubmitButton variant="quiet" className="whitespace-nowrap max-sm:px-2">
                {t('shell.signOut')}
              </SubmitButton>
            </Form>
          </>
        )}
      </nav>
    </header>
  )
}
