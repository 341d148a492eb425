/** A class or a function is a member of its namespace, so `A\B\C` lies at `A\B.C`. */
export const libraryPath = (name: string): string => name.replace(/\\(?=\w+$)/, '.');
