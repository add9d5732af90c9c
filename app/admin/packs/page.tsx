import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { listInstalledPacks } from '@/server/coursework/packs/list-installed-packs'
import { getOwnPackRules } from '@/server/coursework/packs/own-pack-rules'
import { listCourses } from '@/server/people/courses/list-courses'
import { InstallForm } from '@/ui/admin/install-form'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { EmptyState } from '@/ui/components/empty-state'
import { Checkbox, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { paths } from '@/ui/lib/paths'
import { addPack, removePack, saveRules } from './actions'

async function PacksPage(): Promise<ReactNode> {
  const t = await getTranslations('packs')
  const packs = await load(listInstalledPacks)
  const rules = await load(getOwnPackRules)
  const saved = { allowed: rules.allowed, gitHosts: rules.gitHosts.join(', ') }
  const courses = (await load(listCourses)).filter(({ archived }) => !archived)
  return (
    <Page>
      <PageHeader title={t('title')} description={t('description')} />
      <Card title={t('installTitle')} description={t('installText')}>
        {courses.length > 0 ? (
          <InstallForm courses={courses.map(({ slug, title }) => ({ value: slug, label: title }))} action={addPack} />
        ) : (
          <p className="text-sm">{t('noCourses')}</p>
        )}
      </Card>
      <Card title={t('rules.title')} description={t('rules.text')}>
        {!rules.bubblewrap && <Notice>{t('rules.needsBubblewrap')}</Notice>}
        <Form action={saveRules} saved={saved} success={t('rules.saved')}>
          <Checkbox name="allowed" label={t('rules.allowed')} defaultChecked={saved.allowed} />
          <TextField
            name="gitHosts"
            label={t('rules.gitHosts')}
            hint={t('rules.gitHostsHint')}
            defaultValue={saved.gitHosts}
            spellCheck={false}
          />
          <SubmitButton variant="secondary">{t('rules.save')}</SubmitButton>
        </Form>
      </Card>
      <Card flush title={t('listTitle')}>
        {packs.length === 0 ? (
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        ) : (
          <Table label={t('listTitle')} columns={[t('pack'), t('course'), t('origin'), t('version'), t('since'), '']}>
            {packs.map(({ id, course, origin, version, installedAt }) => (
              <tr key={`${course.slug} ${id}`}>
                <th scope="row">{id}</th>
                <td>
                  <Link href={paths.course(course.slug)}>{course.title}</Link>
                </td>
                <td className="font-mono text-xs">{origin}</td>
                <td className="font-mono text-xs">{version.slice(0, 12)}</td>
                <td>
                  <Time value={installedAt} format="date" />
                </td>
                <td className="text-right whitespace-nowrap">
                  <Confirm
                    small
                    label={t('takeAway')}
                    title={t('takeAwayQuestion', { pack: id, course: course.title })}
                    action={removePack}
                    values={{ course: course.slug, pack: id }}
                  >
                    <p>{t('takeAwayText')}</p>
                  </Confirm>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
    </Page>
  )
}

export default withMessages(['packs'], PacksPage)
