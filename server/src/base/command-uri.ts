/** A link that runs one of the extension's commands, named without its `serviceflow.` prefix. */
export function commandUri(command: string, ...args: unknown[]): string {
  // VS Code decodes the arguments twice, so a percent sign in a path travels as a JSON escape.
  const json = JSON.stringify(args).replaceAll('%', '\\u0025');
  return `command:serviceflow.${command}?${encodeURIComponent(json)}`;
}
