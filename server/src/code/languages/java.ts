import spec from '../../../../grammars-queries/java/language.json';
import query from '../../../../grammars-queries/java/terms.scm';
import { JVM } from './jvm.ts';
import type { Language } from './language.ts';

export const java: Language = { spec, query, semantics: JVM };
