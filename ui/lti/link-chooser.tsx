'use client'

import { useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { DeepLinkResponse } from '@/server/campus/lti/deep-link'
import { Checkbox, FieldGroup } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { paths } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'

const WAIT_FOR_FRAME = 2000

function post({ url, jwt }: DeepLinkResponse): void {
  const form = Object.assign(document.createElement('form'), { method: 'post', action: url })
  form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: 'JWT', value: jwt }))
  document.body.appendChild(form).submit()
}

/** Through the frame that opened this window, where the platform waits for it, or else from here. */
function handBack(response: DeepLinkResponse): void {
  if (!window.opener) return post(response)
  const timer = setTimeout(() => post(response), WAIT_FOR_FRAME)
  addEventListener('message', ({ origin, data }) => {
    if (origin !== location.origin || data !== 'taken') return
    clearTimeout(timer)
    window.close()
  })
  window.opener.postMessage(response, location.origin)
}

interface LinkChooserProps {
  launch: string
  course: string
  assignments: { slug: string; title: string }[]
  action: FormAction<DeepLinkResponse>
}

export function LinkChooser({ launch, course, assignments, action }: LinkChooserProps): ReactNode {
  const t = useTranslations('lti.choose')
  const router = useRouter()
  // A new assignment is made in another tab.
  useEffect(() => {
    const refresh = (): void => router.refresh()
    addEventListener('focus', refresh)
    return () => removeEventListener('focus', refresh)
  }, [router])
  return (
    <Form action={action} values={{ launch }} onSuccess={handBack}>
      <FieldGroup name="assignment" label={t('label')}>
        {assignments.map(({ slug, title }) => (
          <Checkbox key={slug} type="radio" name="assignment" value={slug} label={title} required />
        ))}
        <Checkbox type="radio" name="assignment" value="" label={t('whole')} required />
      </FieldGroup>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <SubmitButton>{t('submit')}</SubmitButton>
        <a href={`${paths.course(course)}/assignments/new`} target="_blank" className="link text-sm">
          {t('create')}
        </a>
      </div>
    </Form>
  )
}
