import type { ReactNode } from 'react'
import { Logo } from '../components/logo'
import { Page, PageHeader } from '../components/page-frame'
import { LanguageChoice } from './preferences'

/** The frame of the pages that come before signing in. */
export function Entrance({
  title,
  description,
  children,
}: {
  title: string
  description?: string
  children: ReactNode
}): ReactNode {
  return (
    <Page width="narrow">
      <div className="sm:mt-[7dvh]">
        <Logo size={48} />
      </div>
      <PageHeader title={title} description={description} />
      {children}
      <LanguageChoice className="mt-2 justify-center border-t pt-4" />
    </Page>
  )
}
