import type { ReactNode } from 'react'
import type { PracticeView } from '@/server/coursework/questions/practice'
import { Notice } from '@/ui/components/notice'
import { ReportWords } from '@/ui/i18n/report-words'
import { getTranslations } from '@/ui/i18n/translate'
import { PracticeSheet } from './practice-on-demand'
import { answersCatalogue, renderForPage } from './render-for-page'

interface Props {
  user: string
  practice: PracticeView
  onward?: ReactNode
}

export async function Practice({ user, practice: { question, ...round }, onward }: Props): Promise<ReactNode> {
  const t = await getTranslations('errors')
  if (!question) {
    return (
      <>
        <Notice>{t('practice-paused')}</Notice>
        {onward}
      </>
    )
  }
  return (
    <ReportWords catalogue={await answersCatalogue()}>
      <PracticeSheet
        key={`${user} ${JSON.stringify(round)}`}
        {...round}
        user={user}
        question={await renderForPage(question)}
        onward={onward}
      />
    </ReportWords>
  )
}
