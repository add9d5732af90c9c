import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getLocalizer, getTranslations, languageOf } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { getExercise } from '@/server/grades/overview/get-exercise'
import { Markdown } from '@/ui/components/markdown'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { sectionsOf } from '@/ui/lib/markdown/render'
import { paths, type RouteProps } from '@/ui/lib/paths'

export default async function ReadingPage({
  params,
}: RouteProps<'course' | 'assignment' | 'pack'>): Promise<ReactNode> {
  const t = await getTranslations('workbench')
  const localize = await getLocalizer()
  const { pack: packId, ...ref } = await params
  const assignment = await load(getAssignment, ref)
  const exercise = assignment.exercises.find(({ id }) => id.startsWith(`${packId}/`)) ?? notFound()
  const { pack } = await load(getExercise, { ...ref, exercise: exercise.id })
  if (!pack.reading) notFound()
  const text = localize(pack.reading).replace(/^\s*# .*/, '')
  const lang = await languageOf(pack.reading)
  const sections = sectionsOf(text)
  return (
    <Page width="text">
      <PageHeader
        title={localize(pack.title)}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
      />
      <div className="relative">
        {sections.length > 1 && (
          <nav aria-label={t('contents')} className="mb-6 xl:absolute xl:inset-y-0 xl:left-full xl:ml-8 xl:w-56">
            <ol lang={lang} className="sticky top-6 max-h-[90dvh] overflow-y-auto border-l text-sm">
              {sections.map(({ id, html }, index) => (
                <li key={index}>
                  <a
                    href={`#${id}`}
                    className="block py-1 pl-3 text-muted -outline-offset-2 hover:text-accent"
                    dangerouslySetInnerHTML={{ __html: html }}
                  />
                </li>
              ))}
            </ol>
          </nav>
        )}
        <Markdown lang={lang}>{text}</Markdown>
      </div>
    </Page>
  )
}
