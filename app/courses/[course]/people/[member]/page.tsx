import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { memberValues } from '@/server/people/courses/edit-member'
import { getCourse } from '@/server/people/courses/get-course'
import { getMember, type MemberDetails } from '@/server/people/courses/get-people'
import { listSections } from '@/server/people/courses/sections'
import { LiveLinks } from '@/ui/account/live-links'
import { OneTimeLinkForm } from '@/ui/account/one-time-link'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { MemberForm } from '@/ui/people/member-form'
import { editMember, makeMemberLink, revokeLinks, setDropped } from '../actions'

async function MemberPage({ params }: RouteProps<'course' | 'member'>): Promise<ReactNode> {
  const t = await getTranslations('people')
  const { course, member: userId } = await params
  const member = await load(getMember, { course, userId })
  const { archived } = await load(getCourse, { course })
  const sections = await load(listSections, { course })
  const isSelf = (await requireActor()).id === member.id
  const values = { course, userId: member.id }
  const restore = !archived && (
    <Form action={setDropped} values={values}>
      <SubmitButton small>{t('member.restore')}</SubmitButton>
    </Form>
  )
  return (
    <Page width="text">
      <PageHeader
        title={member.name}
        description={[member.email, member.login, member.studentId].filter(Boolean).join(' · ')}
        back={{ href: `${paths.course(course)}/people`, label: t('title') }}
        actions={
          member.role === 'student' && (
            <>
              {!archived && (
                <ButtonLink href={`${paths.course(course)}/people/merge?first=${member.id}`} variant="quiet">
                  {t('merge.start')}
                </ButtonLink>
              )}
              <ButtonLink href={`${paths.course(course)}/grades/${member.id}`}>{t('member.grades')}</ButtonLink>
            </>
          )
        }
      />
      {member.ownDetails.length > 0 && (
        <Notice>{t('member.ownDetails', { details: member.ownDetails.join(' · ') })}</Notice>
      )}
      {member.dropped && (
        <Notice tone="warn" actions={restore}>
          {t('member.dropped')}
        </Notice>
      )}
      <Card title={t('member.title')} description={member.unconfirmed && t('member.unconfirmed')}>
        <MemberForm
          values={values}
          member={memberValues(member)}
          sections={sections}
          disabled={archived}
          action={editMember}
        />
      </Card>
      {!archived && !member.dropped && (
        <>
          {!isSelf && <SignInLink values={values} member={member} />}
          <Card title={t('member.dropTitle')} description={t('member.dropText')}>
            <div>
              <Confirm
                label={t('member.drop')}
                title={t('member.dropQuestion', { name: member.name })}
                action={setDropped}
                values={{ ...values, dropped: 'true' }}
              >
                <p>{t('member.dropText')}</p>
              </Confirm>
            </div>
          </Card>
        </>
      )}
    </Page>
  )
}

async function SignInLink(props: { values: Record<string, string>; member: MemberDetails }): Promise<ReactNode> {
  const t = await getTranslations('account.link')
  const { byMail, toHandOut, live } = props.member.link
  return (
    <Card title={t('title')} description={t('description')}>
      {(byMail || toHandOut) && (
        <OneTimeLinkForm action={makeMemberLink} values={props.values} revoked={toHandOut && !byMail && live === 0}>
          <div className="flex flex-wrap gap-2">
            {byMail && (
              <SubmitButton variant="secondary" icon="send" name="byMail" value="true">
                {t('mail')}
              </SubmitButton>
            )}
            {toHandOut && <SubmitButton variant="secondary">{t('make')}</SubmitButton>}
          </div>
        </OneTimeLinkForm>
      )}
      {!toHandOut && <p className="text-sm">{t('beyondCourse')}</p>}
      <LiveLinks count={live} values={props.values} revoke={revokeLinks} />
    </Card>
  )
}

export default withMessages(['account.link', 'account.saved', 'people'], MemberPage)
