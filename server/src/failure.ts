/** Names a fault of envls's own for a bug report. The error's message is left out, since it may quote a secret. */
export function failureOf(error: unknown): string {
  if (!(error instanceof Error)) return 'an unknown error';
  const frames = (error.stack ?? '').slice(`${error.name}: ${error.message}`.length);
  const [, place] = /^\s+at (?:async )?([\w$.<>]+) /m.exec(frames) ?? [];
  return place ? `${error.name} in ${place}` : error.name;
}
