import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getJoinLink } from '@/server/people/courses/join-links'
import { listSections } from '@/server/people/courses/sections'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { JoinLink } from '@/ui/people/join-link'
import { nameSection, removeSection, replaceJoinLink } from '../actions'

export default async function SectionsPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('people')
  const { course } = await params
  const sections = await load(listSections, { course })
  const joinUrls = await Promise.all(sections.map(({ id }) => load(getJoinLink, { course, sectionId: id })))
  return (
    <Page width="text">
      <PageHeader
        title={t('sections.title')}
        description={t('sections.description')}
        back={{ href: `${paths.course(course)}/people`, label: t('title') }}
      />
      {sections.map(({ id: sectionId, name, students, assistants }, index) => (
        <Card
          key={sectionId}
          title={name}
          description={
            <>
              <p>{t('count', { count: students })}</p>
              {assistants.length > 0 && <p>{t('sections.assistants', { names: assistants.join(', ') })}</p>}
            </>
          }
          actions={
            <>
              <Confirm
                small
                variant="secondary"
                label={t('sections.rename')}
                title={t('sections.renameTitle', { name })}
                action={nameSection}
                saved={{ name }}
                values={{ course, sectionId }}
              >
                <TextField name="name" label={t('name')} defaultValue={name} required maxLength={200} />
              </Confirm>
              <Confirm
                small
                label={t('sections.delete')}
                title={t('sections.deleteQuestion', { name })}
                action={removeSection}
                values={{ course, sectionId }}
              >
                <p>{t('sections.deleteText')}</p>
              </Confirm>
            </>
          }
        >
          <JoinLink course={course} sectionId={sectionId} url={joinUrls[index]} action={replaceJoinLink} />
        </Card>
      ))}
      <Card title={t('sections.new')}>
        <Form action={nameSection} values={{ course }} reset>
          <TextField name="name" label={t('name')} required maxLength={200} autoComplete="off" />
          <SubmitButton>{t('sections.create')}</SubmitButton>
        </Form>
      </Card>
    </Page>
  )
}
