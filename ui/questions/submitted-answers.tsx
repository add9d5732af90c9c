import type { ReactNode } from 'react'
import type { ShownQuestion } from '@/server/coursework/packs/pack-questions'
import type { SubmissionView } from '@/server/coursework/submissions/get-submission'
import { MoreWords, ReportWords } from '@/ui/i18n/report-words'
import { QuestionFields, QuestionText, WorkedSolution } from './answers-on-demand'
import { answersCatalogue, renderForPage } from './render-for-page'

interface Props {
  submission: SubmissionView
  question: ShownQuestion
}

/** The statement on the submission's numbers, and its answers with what the report says of each. Staff get the key too. */
export async function SubmittedAnswers({
  submission: { source, report, exercise },
  question,
}: Props): Promise<ReactNode> {
  const rendered = await renderForPage(question)
  return (
    <ReportWords catalogue={await answersCatalogue()}>
      <MoreWords messages={exercise.messages}>
        <div className="flex flex-col gap-6 p-4">
          <QuestionText parts={rendered.statement} lang={rendered.locale} />
          <QuestionFields
            question={rendered}
            source={source}
            graded={report ? { source, checks: report.checks } : undefined}
          />
          <WorkedSolution question={rendered} />
        </div>
      </MoreWords>
    </ReportWords>
  )
}
