import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { localPath } from '@/app/_lib/security'
import { currentActor } from '@/app/_lib/session'
import { chooseLanguage } from '@/app/shell/actions'
import { getContext } from '@/server/base/context'
import { refusalReasons } from '@/server/campus/sign-on/refusal'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { ButtonLink } from '@/ui/components/button'
import type { RouteProps } from '@/ui/lib/paths'
import { Entrance } from '@/ui/shell/entrance'
import { SignOnButton } from '@/ui/sign-on/sign-on-button'

export default async function RefusedPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const t = await getTranslations('signOn')
  const query = await searchParams
  const next = localPath(query.next)
  const { provider } = await signInMethods(getContext())
  const reason = provider ? (refusalReasons.find((known) => known === query.reason) ?? 'failed') : 'off'
  const signedIn = (await currentActor()) !== null
  return (
    <Entrance
      title={t(`refused.${reason}.title`)}
      description={t(`refused.${reason}.text`, { provider: provider ?? '' })}
      chooseLanguage={chooseLanguage}
    >
      <div className="flex flex-col gap-3">
        {provider && !signedIn && <SignOnButton provider={provider} next={next} ask />}
        <ButtonLink href={signedIn ? next : `/sign-in?${new URLSearchParams({ next })}`}>
          {t(signedIn ? 'back' : 'backToSignIn')}
        </ButtonLink>
      </div>
    </Entrance>
  )
}
