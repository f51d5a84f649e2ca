/** Gets something that not every machine can have. Without it, tests skip and say so; under CI they fail. */
export function unlessUnavailable<T>(tests: string, get: () => T): T | undefined {
  try {
    return get();
  } catch (error) {
    if (process.env.CI) throw error;
    const rule = '!'.repeat(80);
    process.stderr.write(`\n${rule}\nSKIPPED: ${tests}.\n${(error as Error).message}\n${rule}\n\n`);
    return undefined;
  }
}
