import type { Language } from './language'
import { typescript } from './typescript'

export const languages: Language[] = [typescript]
