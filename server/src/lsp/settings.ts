import type { Reveal } from '../secrets/disclosure.ts';
import type { Settings } from './protocol.ts';

export type FullSettings = Required<Omit<Settings, 'environment'>> & Pick<Settings, 'environment'>;

export type Section = Record<string, unknown>;

const NAMES: readonly string[] = ['reveal', 'environment', 'inlayHints', 'codeLens'] satisfies (keyof Settings)[];
const REVEALS: readonly Reveal[] = ['none', 'safe', 'all'];

/** A later source wins, and what is absent or wrong does not. */
export function settingsFrom(...sources: Section[]): FullSettings {
  const settings: FullSettings = { reveal: 'safe', inlayHints: false, codeLens: true };
  for (const { reveal, environment, inlayHints, codeLens } of sources) {
    // A misspelt `none` must not show more than was meant.
    if (reveal !== undefined && reveal !== null) settings.reveal = REVEALS.find((level) => level === reveal) ?? 'none';
    if (typeof environment === 'string' || environment === null) settings.environment = environment || undefined;
    if (typeof inlayHints === 'boolean') settings.inlayHints = inlayHints;
    if (typeof codeLens === 'boolean') settings.codeLens = codeLens;
  }
  return settings;
}

/** Editors send the section `envls` bare or inside an object. */
export function sectionOf(source: unknown): Section {
  const object = typeof source === 'object' && source !== null ? (source as Section) : {};
  return 'envls' in object ? sectionOf(object.envls) : object;
}

/** Some editors send every server the settings of every tool. */
export function isAboutEnvls(settings: unknown): boolean {
  const keys = Object.keys(settings ?? {});
  const isBare = keys.includes('reveal') || (keys.length > 0 && keys.every((key) => NAMES.includes(key)));
  return keys.includes('envls') || isBare;
}
