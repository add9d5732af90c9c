// The answers to a platform's own posts. They are not Next pages, which cannot read a post or answer with status 400.
import { headers } from 'next/headers'
import { getLocale, getTranslations } from '@/app/_lib/i18n'

const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  body { margin: 0; background: light-dark(#f7f5f0, #15151b); color: light-dark(#22212b, #eae8f0) }
  main { max-width: 30rem; margin: 12vh auto 0; padding: 1rem; overflow-wrap: anywhere }
  h1 { font: 600 1.75rem/1.2 Georgia, serif }
  code { font-size: 0.875rem }
  button { padding: 0.5rem 1rem; border: 0; border-radius: 0.5rem; font: inherit; font-weight: 500; cursor: pointer;
    background: light-dark(#54429e, #b6a9f5); color: light-dark(#fff, #1a1533) }`

interface PlainPage {
  status?: number
  title: string
  text: string
  detail?: string
  form?: { method: 'get' | 'post'; action: string; fields: Record<string, string>; label: string; newWindow?: boolean }
  script?: string
}

function formHtml({ method, action, fields, label, newWindow }: NonNullable<PlainPage['form']>): string {
  const inputs = Object.entries(fields).map(
    ([name, value]) => `<input type="hidden" name="${escape(name)}" value="${escape(value)}">`,
  )
  const target = newWindow ? ' target="_blank" rel="opener"' : ''
  return `<form method="${method}" action="${action}"${target}>${inputs.join('')}<button>${escape(label)}</button></form>`
}

export async function plainPage({ status = 200, title, text, detail, form, script }: PlainPage): Promise<Response> {
  const nonce = /'nonce-([^']+)'/.exec((await headers()).get('content-security-policy') ?? '')?.[1] ?? ''
  const html = [
    `<!doctype html><html lang="${await getLocale()}"><meta charset="utf-8"><link rel="icon" href="/icon.svg">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1"><style>${STYLE}</style>`,
    `<title>${escape(title)} · Pigeonhole</title><main><h1>${escape(title)}</h1><p aria-live="polite">${escape(text)}</p>`,
    detail ? `<p><code>${escape(detail)}</code></p>` : '',
    form ? formHtml(form) : '',
    script ? `</main><script nonce="${escape(nonce)}">${script}</script>` : '</main>',
  ]
  return new Response(html.join('\n'), {
    status,
    headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' },
  })
}

/** The platform listens to its frame, not to the window that the frame opened. So this page passes answers on. */
const RELAY = `addEventListener('message', ({ origin, source, data }) => {
  if (origin !== location.origin) return
  if (data.registered) return (opener ?? parent).postMessage({ subject: 'org.imsglobal.lti.close' }, '*')
  if (!data.jwt) return
  source.postMessage('taken', origin)
  const form = Object.assign(document.createElement('form'), { method: 'post', action: data.url })
  form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: 'JWT', value: data.jwt }))
  document.body.appendChild(form).submit()
})`

/** The platform's hint works once, so a second press could only fail. The page stays, since it relays answers. */
function afterOnePress(text: string): string {
  return `document.forms[0].addEventListener('submit', () => setTimeout(() => {
    document.forms[0].hidden = true
    document.querySelector('p').textContent = ${JSON.stringify(text).replaceAll('<', '\\u003c')}
  }))`
}

/** A frame may have no cookies, and no other page may be framed. So all goes on in a window of its own. */
export async function newWindowPage(
  kind: 'open' | 'openRegistration',
  form: Pick<NonNullable<PlainPage['form']>, 'method' | 'action' | 'fields'>,
): Promise<Response> {
  const t = await getTranslations('lti')
  const label = t('open.button')
  return plainPage({
    title: t(`${kind}.title`),
    text: t(`${kind}.text`),
    form: { ...form, label, newWindow: true },
    script: kind === 'open' ? `${RELAY};\n${afterOnePress(t('open.opened'))}` : RELAY,
  })
}
