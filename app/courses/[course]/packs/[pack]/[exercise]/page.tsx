import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { getLocalizer, getTranslations, languageOf, reportCatalogue } from '@/app/_lib/i18n'
import { questionPreview } from '@/app/_lib/question-preview'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { FIXED_PACK } from '@/grader/fixed-question'
import { listCoursePacks, summarizeExercise } from '@/server/coursework/packs/list-course-packs'
import { previewExercise } from '@/server/coursework/submissions/preview-exercise'
import { ButtonLink } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { ReportWords } from '@/ui/i18n/report-words'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { PreviewWorkbench } from '@/ui/packs/preview-workbench'
import { ExerciseHeader } from '@/ui/workbench/exercise-header'
import { renderStatement, renderTexts } from '@/ui/workbench/exercise-texts'

async function PreviewPage({ params, searchParams }: RouteProps<'course' | 'pack' | 'exercise'>): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const { course, pack: packId, exercise: name } = await params
  // A fixed question's own page has its preview.
  if (packId === FIXED_PACK) redirect(`${paths.questions(course)}/${encodeURIComponent(name)}`)
  const questions = (await load(listCoursePacks, { course })).flatMap((pack) => pack.questions)
  const question = questions.find(({ id }) => id === `${packId}/${name}`)
  if (question) return questionPreview(course, question, (await searchParams).round)
  const { description: pack, exercise } = await load(previewExercise, { course, exercise: `${packId}/${name}` })
  const user = (await requireActor()).id

  const next = pack.exercises.at(pack.exercises.indexOf(exercise) + 1)
  const readingHref = paths.preview(course, pack.id)
  const links = { readingHref, attachments: { folder: name, href: paths.previewAttachment(course, pack.id) } }
  const back = { href: paths.packs(course), label: t('packs.title') }

  return (
    <ReportWords catalogue={await reportCatalogue(exercise)}>
      <PreviewWorkbench
        key={`${user} ${course} ${exercise.id} ${pack.version}`}
        user={user}
        course={course}
        exercise={exercise.id}
        maxPoints={exercise.maxPoints}
        languages={exercise.languages}
        checks={exercise.checks}
        header={<ExerciseHeader title={localize(summarizeExercise(exercise).title)} back={back} />}
        news={<Notice>{t('packs.own.previewText')}</Notice>}
        statement={renderStatement(localize(exercise.statement), exercise.languages, {
          ...links,
          lang: await languageOf(exercise.statement),
        })}
        hints={renderTexts(localize(exercise.hints), { ...links, lang: await languageOf(exercise.hints) })}
        reading={
          pack.reading && (
            <ButtonLink icon="book" href={readingHref}>
              {t('workbench.reading', { title: localize(pack.title) })}
            </ButtonLink>
          )
        }
        next={
          next && (
            <ButtonLink variant="primary" href={paths.preview(course, next.id)}>
              {t('workbench.next', { title: localize(summarizeExercise(next).title) })}
            </ButtonLink>
          )
        }
      />
    </ReportWords>
  )
}

export default withMessages(
  ['debugger', 'grades.why', 'pictures', 'queue.place', 'quiz', 'report', 'submission.number', 'workbench'],
  PreviewPage,
)
