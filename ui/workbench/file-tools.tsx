import { useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { LanguageDescription } from '@/grader/pack'
import type { Replacement } from '@/server/coursework/work/replaced-drafts'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import type { IconName } from '@/ui/components/icons'
import type { Code } from './client'
import { downloadText, extensionOf, readCodeFile } from './files'

interface FileToolsProps {
  exercise: string
  languages: LanguageDescription[]
  language: LanguageDescription
  source: string
  onReplace: (code: Code, reason: Replacement) => void
}

export function FileTools({ exercise, languages, language, source, onReplace }: FileToolsProps): ReactNode {
  const t = useTranslations('workbench.files')
  const picker = useRef<HTMLInputElement>(null)
  const [problem, setProblem] = useState<string>()
  const extensions = languages.flatMap((one) => one.extensions)

  async function upload(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0]
    if (!file) return
    const code = await readCodeFile(file, languages)
    // Or choosing the same file again, after editing it, would be no change.
    input.value = ''
    if (typeof code === 'string') setProblem(t(code, { name: file.name, extensions: extensions.join(', ') }))
    else onReplace(code, 'upload')
  }

  const tool = (name: string, icon: IconName, onClick: () => void): ReactNode => (
    <Button variant="quiet" small icon={icon} aria-label={t(name)} title={t(name)} onClick={onClick} />
  )
  return (
    <div className="flex">
      <input ref={picker} type="file" hidden accept={extensions.join(',')} onChange={(event) => upload(event.target)} />
      <Button
        variant="quiet"
        small
        icon="upload"
        aria-label={t('upload')}
        title={t('upload')}
        onClick={() => picker.current?.click()}
      />
      {tool('download', 'download', () => downloadText(exercise.split('/')[1] + extensionOf(language), source))}
      {tool('reset', 'again', () => onReplace({ language: language.id, source: language.starter }, 'reset'))}
      {problem && (
        <Dialog title={t('refused')} onClose={() => setProblem(undefined)}>
          <p>{problem}</p>
        </Dialog>
      )}
    </div>
  )
}
