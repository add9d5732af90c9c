import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Confirm } from '@/app/components/confirm'
import { TextField } from '@/app/components/fields'
import { Form, SubmitButton } from '@/app/components/form'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { listSections } from '@/server/people/courses/sections'
import { nameSection, removeSection } from '../actions'
import { JoinLink } from '../join-link'

export default async function SectionsPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('people')
  const { course } = await params
  const sections = await load(listSections, { course })
  return (
    <Page width="text">
      <PageHeader
        title={t('sections.title')}
        description={t('sections.description')}
        back={{ href: `${paths.course(course)}/people`, label: t('title') }}
      />
      {sections.map(({ id: sectionId, name, students, assistants }) => (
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
          <JoinLink course={course} sectionId={sectionId} />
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
