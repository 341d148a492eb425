import { onceEach } from '../once-each.ts';
import type { EnvDocument } from '../sources/dotenv/document.ts';
import { findReferences } from '../sources/dotenv/references.ts';
import { isShowableReference } from './disclosure.ts';

/** The references in an env file's values, without what follows a `$` in a password. */
export const referencesOf = onceEach((document: EnvDocument) => findReferences(document, isShowableReference));
