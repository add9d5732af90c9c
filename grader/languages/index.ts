import type { Language } from './language'
import { python } from './python'
import { typescript } from './typescript'

export const languages: Language[] = [typescript, python]
