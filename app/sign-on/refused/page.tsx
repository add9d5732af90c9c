import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { localPath } from '@/app/lib/security'
import { currentActor } from '@/app/lib/session'
import { Entrance } from '@/app/shell/entrance'
import { getContext } from '@/server/base/context'
import { refusalReasons } from '@/server/campus/sign-on/refusal'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { SignOnButton } from '../sign-on-button'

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
