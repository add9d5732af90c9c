import type { Db } from './database/client'

type SettingKey = 'seed-secret' | 'url' | 'first-start' | 'lti-key' | 'sign-on' | 'own-packs'

export async function readSetting(db: Db, key: SettingKey): Promise<string | undefined> {
  return (await db.setting.findUnique({ where: { key } }))?.value
}

export async function writeSetting(db: Db, key: SettingKey, value: string): Promise<void> {
  await db.setting.upsert({ where: { key }, create: { key, value }, update: { value } })
}

/** True for the one caller that set it, however many try at once. */
export async function writeSettingOnce(db: Db, key: SettingKey, value: string): Promise<boolean> {
  return (await db.setting.createMany({ data: { key, value }, skipDuplicates: true })).count === 1
}
