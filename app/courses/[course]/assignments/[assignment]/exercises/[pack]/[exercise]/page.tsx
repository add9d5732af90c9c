import type { ReactNode } from 'react'
import { getLocalizer, getTranslations, languageOf, reportCatalogue } from '@/app/_lib/i18n'
import { loadNews } from '@/app/_lib/load-news'
import { questionPage } from '@/app/_lib/question-page'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { writtenPage } from '@/app/_lib/written-page'
import { findItem } from '@/server/coursework/assignments/find-assignment'
import { getOwnAnswer } from '@/server/coursework/submissions/answers'
import { listSubmissions } from '@/server/coursework/submissions/list-submissions'
import { getExercise } from '@/server/grades/overview/get-exercise'
import { listUnread } from '@/server/grades/review/unread'
import { WrittenAnswer } from '@/ui/answer/written-answer'
import { ButtonLink } from '@/ui/components/button'
import { Deadline } from '@/ui/components/deadline'
import { ReportWords } from '@/ui/i18n/report-words'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { FeedbackLink } from '@/ui/review/feedback-link'
import { ExerciseHeader } from '@/ui/workbench/exercise-header'
import { renderStatement, renderTexts } from '@/ui/workbench/exercise-texts'
import { Workbench } from '@/ui/workbench/workbench'

async function ExercisePage({
  params,
  searchParams,
}: RouteProps<'course' | 'assignment' | 'pack' | 'exercise'>): Promise<ReactNode> {
  const t = await getTranslations('workbench')
  const localize = await getLocalizer()
  const { pack: packId, exercise: name, ...place } = await params
  const ref = { ...place, exercise: `${packId}/${name}` }
  const { item } = await load(findItem, ref)
  if (item.kind === 'question') return questionPage(ref, (await searchParams).round)
  if (item.kind === 'written') return writtenPage(ref)
  const submissions = await load(listSubmissions, ref)
  const { course, assignment, pack, exercise, score, drafts } = await load(getExercise, ref)
  const user = (await requireActor()).id

  const position = assignment.exercises.findIndex(({ id }) => id === exercise.id)
  const next = assignment.exercises.at(position + 1)
  const readingHref = paths.reading(ref.course, ref.assignment, packId)
  const attachments = { folder: name, href: paths.attachment(ref.course, ref.assignment, exercise.id) }
  const links = { readingHref, attachments }
  const isStudent = course.role === 'student'

  return (
    <ReportWords catalogue={await reportCatalogue(exercise)}>
      <Workbench
        key={`${user} ${Object.values(ref)}`}
        user={user}
        place={ref}
        languages={exercise.languages}
        checks={exercise.checks}
        initial={{ submissions, score, drafts }}
        attemptLimit={isStudent ? assignment.attemptLimit : null}
        allowTracing={assignment.allowTracing || !isStudent}
        hasTeams={isStudent && assignment.teamSize > 1}
        closed={course.archived || (isStudent && assignment.phase === 'closed')}
        news={await loadNews(ref.course, assignment)}
        header={
          <ExerciseHeader
            title={localize(assignment.exercises[position].title)}
            back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
          />
        }
        deadline={<Deadline assignment={assignment} />}
        statement={renderStatement(localize(exercise.statement), exercise.languages, {
          ...links,
          lang: await languageOf(exercise.statement),
        })}
        answer={
          assignment.exercises[position].question && (
            <WrittenAnswer place={ref} beside user={user} answer={await load(getOwnAnswer, ref)} />
          )
        }
        feedback={isStudent && <FeedbackLink place={ref} unread={await load(listUnread)} />}
        hints={renderTexts(localize(exercise.hints), { ...links, lang: await languageOf(exercise.hints) })}
        reading={
          pack.reading && (
            <ButtonLink icon="book" href={readingHref}>
              {t('reading', { title: localize(pack.title) })}
            </ButtonLink>
          )
        }
        next={
          next && (
            <ButtonLink variant="primary" href={paths.exercise(ref.course, ref.assignment, next.id)}>
              {t('next', { title: localize(next.title) })}
            </ButtonLink>
          )
        }
      />
    </ReportWords>
  )
}

export default withMessages(
  [
    'answer',
    'assignment.exam',
    'documents',
    'debugger',
    'grades.why',
    'pictures',
    'queue.place',
    'quiz',
    'report',
    'submission.number',
    'workbench',
  ],
  ExercisePage,
)
