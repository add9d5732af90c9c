import { headers } from 'next/headers'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { cookieJar } from '@/app/_lib/lti-answer'
import { currentActor, loadLink } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { chooseLanguage } from '@/app/shell/actions'
import { getContext } from '@/server/base/context'
import { resumeLaunch } from '@/server/campus/lti/launch'
import { nextStep } from '@/server/campus/lti/next-step'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import type { RouteProps } from '@/ui/lib/paths'
import { CourseStep } from '@/ui/lti/course-step'
import { LinkChooser } from '@/ui/lti/link-chooser'
import { Entrance } from '@/ui/shell/entrance'
import { chooseLink, connect, goOn, linkNewCourse, linkOwnCourse, signInFirst } from './actions'

async function ContinuePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const t = await getTranslations('lti')
  const jar = await cookieJar()
  // A page that asks for consent must not be laid under another.
  const framed = (await headers()).get('sec-fetch-dest')?.endsWith('frame')
  const launch = await loadLink((ctx, id) => resumeLaunch(ctx, id, jar), String((await searchParams).launch))
  if (!launch || framed) {
    return (
      <Entrance title={t('over.title')} description={t('over.text')} chooseLanguage={chooseLanguage}>
        {null}
      </Entrance>
    )
  }

  const actor = await currentActor()
  const step = await nextStep(getContext(), actor, launch)
  const { person, title: course } = launch.message
  const words = {
    platform: launch.platform.name,
    person: person.name,
    course,
    account: actor?.email ?? actor?.name ?? '',
  }
  const values = { launch: launch.id }
  const button = (action: typeof connect, label: string): ReactNode => (
    <Form action={action} values={values}>
      <SubmitButton className="w-full">{t(label)}</SubmitButton>
    </Form>
  )
  return (
    <Entrance
      title={t(`steps.${step.ask}.title`)}
      description={t(`steps.${step.ask}.text`, words)}
      chooseLanguage={chooseLanguage}
    >
      {step.ask === 'enter' && button(goOn, 'continue')}
      {step.ask === 'connect' && button(connect, 'connect')}
      {(step.ask === 'existing' || step.ask === 'sign-in') && button(signInFirst, 'signIn')}
      {(step.ask === 'existing' || (step.ask === 'connect' && step.separate)) && (
        <Form action={goOn} values={{ ...values, separate: 'true' }} className="-mt-3 flex flex-col gap-4">
          <SubmitButton variant="secondary" className="w-full">
            {t('separate')}
          </SubmitButton>
        </Form>
      )}
      {step.ask === 'course' && (
        <CourseStep
          launch={launch}
          courses={step.courses}
          mayConnect={step.mayConnect}
          linkNewCourse={linkNewCourse}
          linkOwnCourse={linkOwnCourse}
          signInFirst={signInFirst}
        />
      )}
      {step.ask === 'assignment' && (
        <Card>
          <LinkChooser launch={launch.id} course={step.course} assignments={step.assignments} action={chooseLink} />
        </Card>
      )}
    </Entrance>
  )
}

export default withMessages(['lti.choose'], ContinuePage)
