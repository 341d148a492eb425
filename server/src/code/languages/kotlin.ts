import gradleSpec from '../../../../grammars-queries/gradle/language.json';
import spec from '../../../../grammars-queries/kotlin/language.json';
import query from '../../../../grammars-queries/kotlin/terms.scm';
import { GRADLE_LIBRARIES } from '../libraries/kotlin/all.ts';
import { withTasksOnDemand } from '../libraries/kotlin/gradle.ts';
import { JVM } from './jvm.ts';
import { readableKotlin } from './kotlin/readable.ts';
import { rewriteKotlin } from './kotlin/rewrite.ts';
import type { Language } from './language.ts';

export const kotlin: Language = { spec, query, semantics: JVM, split: readableKotlin, rewrite: rewriteKotlin };

/** A build's code and the application's cannot call each other, so a build script alone loads no grammar. */
export const gradle: Language = {
  ...kotlin,
  spec: gradleSpec,
  semantics: { ...JVM, libraries: GRADLE_LIBRARIES },
  rewrite: (statements, text) => withTasksOnDemand(rewriteKotlin(statements, text)),
};
