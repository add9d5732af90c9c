import type { ReactNode } from 'react'
import { getContext } from '@/server/base/context'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getPractice } from '@/server/coursework/questions/practice'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { getQuestion, getQuestionState } from '@/server/grades/overview/get-question'
import { listUnread } from '@/server/grades/review/unread'
import { getCourse } from '@/server/people/courses/get-course'
import { Badge } from '@/ui/components/badge'
import { Deadline } from '@/ui/components/deadline'
import { Notice } from '@/ui/components/notice'
import { ReportWords } from '@/ui/i18n/report-words'
import { paths } from '@/ui/lib/paths'
import { Practice } from '@/ui/questions/practice'
import { QuestionFrame } from '@/ui/questions/question-frame'
import { answersCatalogue, renderForPage } from '@/ui/questions/render-for-page'
import { Onward, QuestionSheet, QuizSteps } from '@/ui/questions/sheet-on-demand'
import { FeedbackLink } from '@/ui/review/feedback-link'
import { ExerciseHeader } from '@/ui/workbench/exercise-header'
import { getLocale, getLocalizer, getTranslations } from './i18n'
import { loadNews } from './load-news'
import { load, requireActor } from './session'

/** The page of an item that is a question. `round` is for practice. */
export async function questionPage(ref: ExerciseRef, round: unknown): Promise<ReactNode> {
  const t = await getTranslations('quiz')
  const localize = await getLocalizer()
  const locale = await getLocale()
  const user = (await requireActor()).id
  const assignment = await load(getAssignment, ref)
  const home = paths.assignment(ref.course, ref.assignment)
  const steps = assignment.exercises.map(({ id, title, score }) => ({
    id,
    score,
    title: localize(title),
    href: paths.exercise(ref.course, ref.assignment, id),
  }))
  const quiz = { steps, home, current: ref.exercise }
  const title = steps.find(({ id }) => id === ref.exercise)!.title
  const header = <ExerciseHeader title={title} back={{ href: home, label: assignment.title }} />

  if (assignment.practice) {
    return (
      <QuestionFrame>
        {header}
        <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
          <QuizSteps {...quiz} />
          <Badge tone="accent">{t('practice.badge')}</Badge>
        </div>
        <Practice
          user={user}
          practice={await load(getPractice, { ...ref, round, locale })}
          onward={<Onward {...quiz} done={false} />}
        />
      </QuestionFrame>
    )
  }

  const course = await load(getCourse, ref)
  const isStudent = course.role === 'student'
  const { question, solutionWaits, outdated, stamp } = await load(getQuestion, { ...ref, locale })
  const now = getContext().now()
  const news = (
    <>
      <div data-news className="flex flex-col gap-1.5 empty:hidden">
        {await loadNews(ref.course, assignment)}
      </div>
      {solutionWaits && <Notice>{t('solution.waits')}</Notice>}
      {outdated && !isStudent && <Notice>{t('sheet.outdated')}</Notice>}
    </>
  )
  return (
    <QuestionFrame>
      <ReportWords catalogue={await answersCatalogue()}>
        <QuestionSheet
          key={`${user} ${Object.values(ref)}`}
          user={user}
          place={ref}
          quiz={quiz}
          question={await renderForPage(question)}
          stamp={stamp}
          initial={await load(getQuestionState, ref)}
          attemptLimit={isStudent ? assignment.attemptLimit : null}
          hasTeams={isStudent && assignment.teamSize > 1}
          closed={course.archived || (isStudent && assignment.phase === 'closed')}
          endsAt={assignment.exam?.endsAt ?? null}
          now={now}
          header={header}
          news={news}
          notices={
            <p className="flex flex-wrap items-center gap-2">
              <Deadline assignment={assignment} />
              {isStudent && <FeedbackLink place={ref} unread={await load(listUnread)} />}
            </p>
          }
        />
      </ReportWords>
    </QuestionFrame>
  )
}
