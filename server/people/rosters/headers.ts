/** What a column can hold. `reversedName` has the family name first, and `secondFamilyName` is Spanish usage. */
export const columnFields = [
  'name',
  'reversedName',
  'givenName',
  'familyName',
  'secondFamilyName',
  'email',
  'login',
  'studentId',
  'section',
  'role',
  'status',
] as const
export type ColumnField = (typeof columnFields)[number]

/** Without case, accents, spaces and punctuation. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** A list with commas between its phrases, folded. */
export function phrases(list: string): Set<string> {
  return new Set(list.split(',').map(fold))
}

/** Headers in English, Polish, Czech, Spanish and Bulgarian. Those of a later line count only without an earlier one. */
const HEADERS: Record<ColumnField, string[]> = {
  name: [
    `full name, student name, display name, name and surname, first and last name, first name / last name,
     first name / surname, user full name, imię i nazwisko, imię nazwisko, pełna nazwa, jméno a příjmení, celé jméno,
     křestní jméno / příjmení, nombre completo, nombre y apellidos, nombre y apellido, nombres y apellidos,
     nombre / apellidos, nombre del estudiante, nombre del alumno, име и фамилия, пълно име, имена, три имена,
     трите имена, име презиме фамилия, име презиме и фамилия`,
    'name, nazwa, jméno, nombre, име',
    'student, participant, person, uczestnik, uczeń, estudiante, alumno, alumna, alumno/a, студент, ученик',
  ],
  reversedName: [
    `sortable name, last name first name, surname and name, last first, nazwisko i imię, nazwisko imię,
     příjmení a jméno, příjmení jméno, apellidos y nombre, apellidos y nombres, apellidos nombre, фамилия и име`,
  ],
  givenName: [
    `first name, given name, given names, forename, first, student first name, imię, imiona, křestní jméno, křestní,
     nombres, nombre de pila, primer nombre, собствено име, първо име, лично име, малко име`,
  ],
  familyName: [
    `last name, family name, surname, last, student last name, nazwisko, příjmení, apellido, apellidos,
     primer apellido, apellido paterno, apellido 1, фамилия, фамилно име`,
  ],
  secondFamilyName: ['segundo apellido, apellido materno, apellido 2'],
  email: [
    `e-mail, e-mail address, mail, student e-mail, adres e-mail, adres mailowy, poczta, e-mailová adresa, correo,
     correo electrónico, dirección de correo, dirección de correo electrónico, dirección e-mail, имейл, имейл адрес,
     е-мейл, е-поща, ел. поща, електронна поща, адрес на електронна поща, e-mail адрес, поща`,
  ],
  login: [
    `login, username, SIS login id, login id, login name, net id, nazwa użytkownika, identyfikator logowania SIS,
     uživatelské jméno, přihlašovací jméno, nombre de usuario, ID de inicio de sesión del SIS,
     ID de inicio de sesión SIS, потребителско име`,
    'user, użytkownik, uživatel, usuario, потребител',
  ],
  studentId: [
    `student id, SIS user id, SIS id, id number, student number, student no, student id number, SID,
     matriculation number, numer id, numer indeksu, nr indeksu, indeks, numer albumu, nr albumu, id studenta,
     identyfikator studenta, numer identyfikacyjny, identyfikator użytkownika SIS, UČO, osobní číslo, číslo studenta,
     studijní číslo, identifikační číslo, id číslo, número de id, id de estudiante, id del estudiante,
     número de estudiante, número de matrícula, matrícula, NIA, id de usuario del SIS, id de usuario SIS,
     факултетен номер, фак. номер, фак. №, факултетен №, ФН, идентификационен номер, id номер, студентски номер`,
    'id, identyfikator, identifikátor, identificador, DNI, идентификатор',
  ],
  section: [
    'section, sections, section name, sekcja, sekce, oddíl, sección, секция, раздел',
    `group, groups, lab, lab group, tutorial, grupa, grupy, skupina, skupiny, studijní skupina, kruh, paralelka,
     cvičení, grupo, grupos, група, групи`,
  ],
  role: ['role, roles, rola, rol, роля, роли'],
  status: [
    `status, state, enrollment, enrolment, enrollment status, enrolment status, enrollment state, enrolment state,
     registration status, reg status, student status, course status, roster status, availability, available,
     course availability, active, is active, enrolled, dropped, withdrawn, withdrew, inactive, suspended, drop date,
     date dropped, withdrawal date, stan, status studenta, status zapisu, stan zapisu, status rejestracji, dostępność,
     dostępny, aktywny, zapisany, skreślony, skreślona, wypisany, rezygnacja, data skreślenia, data rezygnacji, stav,
     stav studia, stav zápisu, stav studenta, dostupnost, dostupný, aktivní, zapsán, odhlášen, datum odhlášení, estado,
     estatus, situación, estado de matrícula, estado de la matrícula, estado de inscripción, estado de la inscripción,
     estado del estudiante, disponibilidad, disponible, activo, matriculado, baja, retirado, fecha de baja, статус,
     статут, състояние, статус на студента, студентско положение, наличност, достъпност, достъпен, активен, записан,
     отписан, прекъснал, дата на отписване`,
  ],
}

export interface Meaning {
  field: ColumnField
  /** Lower is surer. */
  rank: number
}

const meanings = new Map(
  columnFields.flatMap((field) =>
    HEADERS[field].flatMap((names, rank) => names.split(',').map((name) => [fold(name), { field, rank }] as const)),
  ),
)

export function meaningOf(header: string): Meaning | undefined {
  return header.length > 80 || header.includes('@') ? undefined : meanings.get(fold(header))
}

const HEADER_ROWS = 50

/** The row that names the most kinds of column. Titles above it may name one by chance. */
export function findHeader(rows: string[][]): { index: number; known: number } {
  let best = { index: -1, known: 0 }
  for (const [index, cells] of rows.slice(0, HEADER_ROWS).entries()) {
    const fields = cells.slice(0, 500).flatMap((cell) => meaningOf(cell)?.field ?? [])
    // A person's row may say "Student" and "Active", but a header has no address.
    const known = new Set(fields.filter((field) => field !== 'status')).size
    if (known > best.known && !cells.some((cell) => cell.includes('@'))) best = { index, known }
  }
  return best
}
