import type { Locale } from '../../../grader/message'
import type { Letter } from './mailer'

type Kind = 'invitation' | 'reset'

const LETTERS: Record<Locale, Record<Kind, [subject: string, text: string]>> = {
  en: {
    invitation: [
      'Your link to {course}',
      '{sender} sends you a link to the course “{course}” on Pigeonhole. It signs you in once, within seven days:\n\n{link}',
    ],
    reset: [
      'Choose a new password for Pigeonhole',
      'Choose a new password here. The link works once, within an hour:\n\n{link}\n\nIf you did not ask for it, ignore this message.',
    ],
  },
  pl: {
    invitation: [
      'Twój link do kursu {course}',
      '{sender} przesyła Ci link do kursu „{course}” w Pigeonhole. Możesz się nim zalogować raz, w ciągu siedmiu dni:\n\n{link}',
    ],
    reset: [
      'Ustaw nowe hasło w Pigeonhole',
      'Tutaj ustawisz nowe hasło. Link działa raz, przez godzinę:\n\n{link}\n\nJeśli to nie Twoja prośba, zignoruj tę wiadomość.',
    ],
  },
  cs: {
    invitation: [
      'Váš odkaz do kurzu {course}',
      '{sender} vám posílá odkaz do kurzu „{course}“ v Pigeonhole. Přihlásí vás jednou, během sedmi dnů:\n\n{link}',
    ],
    reset: [
      'Zvolte si nové heslo do Pigeonhole',
      'Zde si zvolíte nové heslo. Odkaz funguje jednou, po dobu jedné hodiny:\n\n{link}\n\nPokud jste o něj nežádali, zprávu ignorujte.',
    ],
  },
  es: {
    invitation: [
      'Tu enlace a {course}',
      '{sender} te envía un enlace al curso «{course}» en Pigeonhole. Sirve para entrar una vez, durante siete días:\n\n{link}',
    ],
    reset: [
      'Elige una nueva contraseña para Pigeonhole',
      'Elige aquí una nueva contraseña. El enlace sirve una vez, durante una hora:\n\n{link}\n\nSi no lo has pedido, ignora este mensaje.',
    ],
  },
  bg: {
    invitation: [
      'Вашата връзка към {course}',
      '{sender} Ви изпраща връзка към курса „{course}“ в Pigeonhole. С нея можете да влезете веднъж, до седем дни:\n\n{link}',
    ],
    reset: [
      'Изберете нова парола за Pigeonhole',
      'Изберете нова парола тук. Връзката работи веднъж, в рамките на един час:\n\n{link}\n\nАко не сте я поискали, пренебрегнете това писмо.',
    ],
  },
}

export function writeLetter(kind: Kind, to: string, locale: string | null, values: Record<string, string>): Letter {
  const [subject, text] = (LETTERS[locale as Locale] ?? LETTERS.en)[kind].map((template) =>
    template.replace(/\{(\w+)\}/g, (_, name) => values[name]),
  )
  return { to, subject, text: `${text}\n` }
}
