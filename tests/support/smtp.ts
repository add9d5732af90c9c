import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { SMTPServer } from 'smtp-server'
import { mailerFromEnvironment } from '../../server/base/mail/mailer'

/** A mail server on loopback. It refuses addresses that start with `bounce`. */
export async function startSmtp() {
  const inbox: { to: string[]; text: string }[] = []
  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _, done) => done(address.startsWith('bounce') ? new Error('No such mailbox') : undefined),
    async onData(stream, { envelope }, done) {
      inbox.push({
        to: envelope.rcptTo.map(({ address }) => address),
        text: (await text(stream)).replaceAll('=\r\n', ''),
      })
      done()
    },
  })
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  const environment = {
    PIGEONHOLE_SMTP_URL: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`,
    PIGEONHOLE_MAIL_FROM: 'Pigeonhole <courses@example.test>',
  }
  return {
    inbox,
    environment,
    mail: mailerFromEnvironment(environment),
    stop: () => new Promise<void>((resolve) => smtp.close(resolve)),
  }
}
