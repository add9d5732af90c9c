import type { ReactNode } from 'react'
import { Logo } from '@/ui/components/logo'
import { Page, PageHeader } from '@/ui/components/page-frame'
import type { FormAction } from '@/ui/lib/result'
import { LanguageChoice } from './preferences'

interface EntranceProps {
  title: string
  description?: string
  children: ReactNode
  chooseLanguage: FormAction
}

/** The frame of the pages that come before signing in. */
export function Entrance({ title, description, children, chooseLanguage }: EntranceProps): ReactNode {
  return (
    <Page width="narrow">
      <div className="sm:mt-[7dvh]">
        <Logo size={48} />
      </div>
      <PageHeader title={title} description={description} />
      {children}
      <LanguageChoice className="mt-2 justify-center border-t pt-4" action={chooseLanguage} />
    </Page>
  )
}
