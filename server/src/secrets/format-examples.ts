import type { Assignment, EnvDocument } from '../sources/dotenv/document.ts';
import { isPasswordHash } from './stand-ins.ts';

/** A template that shows a password hash in a comment is explaining a key's formats, and so are its other comments on that key. */
export function formatExamplesIn({ commentedOut }: EnvDocument): Set<Assignment> {
  const hashes = commentedOut.filter(({ written }) => isPasswordHash(written.replace(/^["'`]/, '')));
  const explained = new Set(hashes.map(({ name }) => name));
  return new Set(commentedOut.filter(({ name }) => explained.has(name)));
}
