import { shownName } from '../secrets/disclosure.ts';
import { decrypterOf } from '../secrets/stand-ins.ts';
import { UserError } from '../user-error.ts';

const WAYS_TO_DECRYPT = {
  dotenvx: 'dotenvx run -- envls run -- COMMAND',
  sops: 'sops decrypt FILE | envls run -f - -- COMMAND',
};

/** A program would take it for the value. What the caller has set is the caller's own choice. */
export function refuseCiphertext(values: ReadonlyMap<string, string>): void {
  const encrypted = [...values].filter(([name, value]) => decrypterOf(value) && process.env[name] !== value);
  if (!encrypted[0]) return;
  const tool = decrypterOf(encrypted[0][1])!;
  const names = encrypted.map(([name]) => shownName(name)).join(', ');
  throw new UserError(
    `${names} ${encrypted.length === 1 ? 'is' : 'are'} encrypted, so nothing was started. Let ${tool} decrypt first: ${WAYS_TO_DECRYPT[tool]}`,
  );
}
