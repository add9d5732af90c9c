import type { Locale } from '../message'

type Key = 'failed' | 'failedWith' | 'notRaised' | 'replaced'

/** Of every exercise that is made of a tests.py. `{statement}` and `{values}` are Python. */
export const messages: Record<Locale, Record<Key, string>> = {
  en: {
    failed: 'The test fails at {statement}',
    failedWith: 'The test fails at {statement}, with {values}',
    notRaised: 'The test expects an exception at {statement}, and none was raised.',
    replaced: 'Your code replaces {statement}, which the tests rely on.',
  },
  pl: {
    failed: 'Test zawodzi w {statement}',
    failedWith: 'Test zawodzi w {statement}; wartości: {values}',
    notRaised: 'Test oczekuje wyjątku w {statement}, ale żaden nie został zgłoszony.',
    replaced: 'Twój kod podmienia {statement}, na czym polegają testy.',
  },
  cs: {
    failed: 'Test selže v {statement}',
    failedWith: 'Test selže v {statement}; hodnoty: {values}',
    notRaised: 'Test očekává výjimku v {statement}, ale žádná nenastala.',
    replaced: 'Váš kód nahrazuje {statement}, na což testy spoléhají.',
  },
  es: {
    failed: 'La prueba falla en {statement}',
    failedWith: 'La prueba falla en {statement}, con {values}',
    notRaised: 'La prueba espera una excepción en {statement}, y no se lanzó ninguna.',
    replaced: 'Tu código sustituye {statement}, de lo que dependen las pruebas.',
  },
  bg: {
    failed: 'Тестът се проваля при {statement}',
    failedWith: 'Тестът се проваля при {statement}; стойности: {values}',
    notRaised: 'Тестът очаква изключение при {statement}, но такова не възникна.',
    replaced: 'Вашият код подменя {statement}, на което разчитат тестовете.',
  },
}
