import type { ReactNode } from 'react'
import type { ExerciseSummary } from '@/server/coursework/packs/list-course-packs'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { LiveRefresh } from '@/ui/components/live'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { Choice } from './choice'
import { textOf, type View } from './view'

const tabs = {
  overview: '',
  mistakes: '/mistakes',
  help: '/help',
  statistics: '/statistics',
  similarity: '/similarity',
}

interface FrameProps {
  view: View
  tab: keyof typeof tabs
  live?: boolean
  /** Offers a choice of exercise. An `optional` one can be left at all of them. */
  exercises?: { all: ExerciseSummary[]; chosen?: string; optional?: boolean }
  children: ReactNode
}

export async function Frame({ view, tab, live, exercises, children }: FrameProps): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  const localize = await getLocalizer()
  const { course, assignment, section } = view.scope
  const { assignments, sections, limited } = view.choices
  const list = textOf(view.query.list)
  return (
    <Page>
      {live && <LiveRefresh course={course} />}
      <PageHeader
        title={t(tab === 'overview' ? 'title' : `tabs.${tab}`)}
        description={t(`descriptions.${tab}`)}
        actions={
          tab === 'overview' && (
            <ButtonLink download icon="download" href={`/api/v1/courses/${course}/gradebook.csv`}>
              {t('gradebook')}
            </ButtonLink>
          )
        }
      />
      <div className="flex flex-col gap-4 border-b pb-4">
        <nav aria-label={t('title')} className="flex flex-wrap gap-1.5">
          {Object.entries(tabs).map(([id, path]) => (
            <ButtonLink
              key={id}
              variant={id === tab ? 'primary' : 'secondary'}
              current={id === tab}
              href={view.href(path)}
            >
              {t(`tabs.${id}`)}
            </ButtonLink>
          ))}
        </nav>
        <div className="flex flex-wrap gap-3">
          <Choice
            label={t('assignment')}
            name="assignment"
            value={assignment}
            options={assignments.map(({ slug, title }) => ({ value: slug, label: title }))}
            keep={{ section, list }}
          />
          {exercises && (
            <Choice
              label={t('exercise')}
              name="exercise"
              value={exercises.chosen}
              options={[
                ...(exercises.optional ? [{ value: '', label: t('allExercises') }] : []),
                ...exercises.all.map(({ id, title }) => ({ value: id, label: localize(title) })),
              ]}
              keep={{ assignment, section, list }}
            />
          )}
          {sections.length > 0 && (
            <Choice
              label={t('section')}
              name="section"
              value={section}
              options={[
                { value: '', label: t(limited ? 'ownSections' : 'allSections') },
                ...sections.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              keep={{ assignment, list, exercise: exercises?.chosen }}
            />
          )}
        </div>
      </div>
      {children}
    </Page>
  )
}

export async function NoAssignments(): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  return (
    <Page>
      <PageHeader title={t('title')} />
      <Card>
        <EmptyState title={t('noAssignments')}>{t('noAssignmentsText')}</EmptyState>
      </Card>
    </Page>
  )
}

/** Switches between the lists of one page. */
export function ListLinks({
  label,
  links,
}: {
  label: string
  links: { href: string; label: string; current: boolean }[]
}): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1.5">
      {links.map(({ href, label: text, current }) => (
        <ButtonLink key={href} small variant={current ? 'primary' : 'secondary'} current={current} href={href}>
          {text}
        </ButtonLink>
      ))}
    </nav>
  )
}
