// `${NAME:default}`, as Spring and Quarkus write it:
// https://docs.spring.io/spring-boot/reference/features/external-config.html, https://quarkus.io/guides/config-reference
import type { Requirement } from '../../../facts/read.ts';

export interface Placeholder {
  name: string;
  /** Where the name starts in the text. */
  start: number;
  /** It has a default, or is needed only as part of another's. */
  isOptional: boolean;
  fallback?: string;
}

const DEEPEST = 16;

/** Any other name is a property's, which a file may set and a variable may override. */
export const isVariableName = (name: string): boolean => /^[A-Z_][A-Z\d_]*$/.test(name);

export function placeholdersIn(text: string): Placeholder[] {
  const found: Placeholder[] = [];
  // An entry for each brace that is open. One that starts no placeholder has no `start`.
  const open: { start?: number; colon?: number }[] = [];
  for (const { 0: token, index } of text.matchAll(/[\\$]?\$\{|[{}:]/g)) {
    const innermost = open.at(-1);
    if (token === ':') {
      if (innermost) innermost.colon ??= index;
    } else if (token !== '}') open.push(token === '${' && open.length < DEEPEST ? { start: index + 2 } : {});
    else if (open.pop() && innermost?.start !== undefined) {
      const { start, colon } = innermost;
      const name = text.slice(start, colon ?? index);
      const fallback = colon === undefined ? undefined : text.slice(colon + 1, index);
      const isOptional = colon !== undefined || open.some((outer) => outer.start && outer.colon !== undefined);
      const isPlain = fallback !== undefined && !/[$#]\{|\0/.test(fallback);
      if (/^[\w.[\]-]+$/.test(name)) found.push({ name, start, isOptional, ...(isPlain && { fallback }) });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

/** A deployment may choose any profile, so only production's is known to be needed. */
export function requirementUnder(profile: string | undefined): Requirement {
  if (profile === undefined || profile === 'default') return 'required';
  return /^prod(uction)?$/.test(profile.trim()) ? 'production' : 'optional';
}
