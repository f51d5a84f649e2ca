// VS Code drops NODE_OPTIONS on the way to its extension host, so it is set here, for whatever that host forks.
process.env.NODE_OPTIONS = `--require ${JSON.stringify(require.resolve('./preload.cjs'))}`;
