// Written by `npm run build`, from the folders beside this file.
import type { Language } from './language'
import { c } from './c'
import { cpp } from './cpp'
import { python } from './python'
import { typescript } from './typescript'

export const languages: Language[] = [typescript, python, cpp, c]
