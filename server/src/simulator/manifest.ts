/** ":name", or a name with a dot. */
export const PROCESS_NAME = /^(system|:[A-Za-z]\w*(\.[A-Za-z]\w*)*|[A-Za-z]\w*(\.[A-Za-z]\w*)+)$/;

export function isInstallableProcess(name: string): boolean {
  return PROCESS_NAME.test(name);
}
