import type { Transporter } from 'nodemailer'

export interface Letter {
  to: string
  subject: string
  text: string
}

export interface Mailer {
  /** Rejects unless the SMTP server took the letter. Never call it inside a transaction. */
  send(letter: Letter): Promise<void>
}

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 }

export function mailerFromEnvironment(env: Record<string, string | undefined>): Mailer | null {
  const url = env.PIGEONHOLE_SMTP_URL?.trim()
  const from = env.PIGEONHOLE_MAIL_FROM?.trim()
  if (!url) return null
  // The value may hold a password, so the message leaves it out.
  if (!/^smtps?:\/\/[^/]/.test(url) || !URL.canParse(url)) {
    throw new Error('PIGEONHOLE_SMTP_URL must look like smtp://user:password@host:587 or smtps://host.')
  }
  if (!from?.includes('@'))
    throw new Error('With PIGEONHOLE_SMTP_URL, set PIGEONHOLE_MAIL_FROM to the sender’s address.')
  let transport: Promise<Transporter> | undefined
  return {
    async send({ to, subject, text }) {
      transport ??= import('nodemailer').then(({ createTransport }) => createTransport({ url, ...TIMEOUTS }))
      // As an object, the address is never read as a list of several.
      await (await transport).sendMail({ from, to: { name: '', address: to }, subject, text })
    },
  }
}
