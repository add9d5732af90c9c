import { useRef, useState, type ChangeEvent, type DragEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'

/** An iPhone converts a HEIC photo to JPEG, as long as HEIC is not in this list. */
const ACCEPTED = 'application/pdf,image/jpeg,image/png,image/webp'

interface AddFilesProps {
  disabled: boolean
  onFiles(files: File[]): void
  children: ReactNode
}

/** The buttons that add files, under `children`. Files can be dropped on both. */
export function AddFiles({ disabled, onFiles, children }: AddFilesProps): ReactNode {
  const t = useTranslations('answer.uploads')
  const chooser = useRef<HTMLInputElement>(null)
  const camera = useRef<HTMLInputElement>(null)
  const [dragging, setDragging] = useState(false)

  function chosen({ target }: ChangeEvent<HTMLInputElement>): void {
    onFiles([...(target.files ?? [])])
    // Or choosing the same file again would be no change.
    target.value = ''
  }

  function draggedOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    setDragging(!disabled)
  }

  function dropped(event: DragEvent): void {
    event.preventDefault()
    setDragging(false)
    if (!disabled) onFiles([...event.dataTransfer.files])
  }

  return (
    <div
      onDragOver={draggedOver}
      onDragLeave={() => setDragging(false)}
      onDrop={dropped}
      className={`flex flex-col gap-3 rounded-lg border border-dashed p-3 ${dragging ? 'border-accent bg-accent-soft' : 'border-edge/50'}`}
    >
      {children}
      <div className="flex flex-wrap items-center gap-2">
        <Button
          icon="camera"
          disabled={disabled}
          className="not-pointer-coarse:hidden"
          onClick={() => camera.current!.click()}
        >
          {t('camera')}
        </Button>
        <Button icon="upload" disabled={disabled} onClick={() => chooser.current!.click()}>
          {t('add')}
        </Button>
        <p className="min-w-48 flex-1 text-[0.8125rem] text-muted">{t('hint')}</p>
      </div>
      <input ref={chooser} hidden type="file" multiple accept={ACCEPTED} onChange={chosen} />
      <input ref={camera} hidden type="file" accept="image/*" capture="environment" onChange={chosen} />
    </div>
  )
}
