import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getPacksPage } from '@/server/coursework/packs/uploads/get-packs-page'
import { MAX_ARCHIVE_MIB } from '@/server/coursework/packs/uploads/limits'
import { getCourse } from '@/server/people/courses/get-course'
import { Refresh } from '@/ui/admin/refresh'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { ArchiveField } from '@/ui/packs/archive-field'
import { PackBadge } from '@/ui/packs/pack-badge'
import { UploadRow } from '@/ui/packs/upload-row'
import { discard, fetchFromGit, install, takeAway, upload } from './actions'
import type { ExerciseSummary } from '@/server/coursework/packs/list-course-packs'

async function CoursePacksPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const { course } = await params
  const { rules, uploads, packs } = await load(getPacksPage, { course })
  const { title, archived } = await load(getCourse, { course })
  const mayInstall = rules.allowed && !archived
  const command = `pigeonhole pack push --course ${course}`

  return (
    <Page>
      <PageHeader title={t('packs.title')} description={t('packs.own.description')} />
      {!rules.allowed && <Notice>{t('errors.own-packs-off')}</Notice>}
      {mayInstall && (
        <Card title={t('packs.installTitle')} description={t('packs.own.installText', { command })}>
          <div className="grid gap-6 md:auto-cols-fr md:grid-flow-col">
            <Form action={upload} values={{ course }} reset>
              <ArchiveField maxMebibytes={MAX_ARCHIVE_MIB} />
              <SubmitButton>{t('packs.own.upload')}</SubmitButton>
            </Form>
            {rules.gitHosts.length > 0 && (
              <Form action={fetchFromGit} values={{ course }}>
                <TextField
                  name="url"
                  label={t('packs.own.git')}
                  hint={t('packs.own.gitHint', { hosts: rules.gitHosts.join(', ') })}
                  required
                  spellCheck={false}
                  autoComplete="off"
                />
                <SubmitButton variant="secondary">{t('packs.own.fetch')}</SubmitButton>
              </Form>
            )}
          </div>
        </Card>
      )}
      {uploads.some(({ status }) => status === 'waiting' || status === 'verifying') && <Refresh pauseMs={2000} />}
      {uploads.length > 0 && (
        <Card flush title={t('packs.own.uploads')}>
          <ul className="divide-y">
            {uploads.map((sent) => (
              <UploadRow key={sent.id} upload={sent}>
                {mayInstall && sent.status === 'verified' && (
                  <Form action={install} values={{ course, id: sent.id }}>
                    <SubmitButton small>{t('packs.own.install')}</SubmitButton>
                  </Form>
                )}
                <Form action={discard} values={{ course, id: sent.id }}>
                  <SubmitButton small variant="secondary">
                    {t(sent.status === 'installed' ? 'packs.own.dismiss' : 'packs.own.discard')}
                  </SubmitButton>
                </Form>
              </UploadRow>
            ))}
          </ul>
        </Card>
      )}
      {packs.map((pack) => (
        <Card
          key={pack.id}
          title={localize(pack.title)}
          description={
            <div className="flex flex-wrap items-center gap-2 wrap-anywhere">
              <PackBadge id={pack.id} builtIn={pack.builtIn} />
              {!pack.builtIn && <span className="text-xs">{`${t('packs.version')} ${pack.version.slice(0, 12)}`}</span>}
            </div>
          }
          actions={
            mayInstall &&
            !pack.builtIn && (
              <Confirm
                small
                label={t('packs.takeAway')}
                title={t('packs.takeAwayQuestion', { pack: pack.id, course: title })}
                action={takeAway}
                values={{ course, pack: pack.id }}
              >
                <p>{t('packs.takeAwayText')}</p>
              </Confirm>
            )
          }
        >
          <Offered course={course} items={pack.exercises} />
          {pack.questions.length > 0 && <h3 className="eyebrow">{t('assignment.form.questions.label')}</h3>}
          <Offered course={course} items={pack.questions} />
        </Card>
      ))}
    </Page>
  )
}

async function Offered({ course, items }: { course: string; items: ExerciseSummary[] }): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  if (items.length === 0) return null
  return (
    <ul className="grid gap-x-6 gap-y-2 text-sm sm:grid-cols-2 lg:grid-cols-3">
      {items.map(({ id, title, difficulty, maxPoints }) => (
        <li key={id}>
          <Link href={paths.preview(course, id)} className="link">
            {localize(title)}
          </Link>
          <p className="text-[0.8125rem] text-muted">
            {t(`common.difficulties.${difficulty}`)} · {t('assignment.form.points', { points: maxPoints })}
          </p>
        </li>
      ))}
    </ul>
  )
}

export default withMessages(['assignment.form', 'packs.own'], CoursePacksPage)
