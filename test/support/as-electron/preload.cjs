// Imitates what code can see of Electron's Node, taking the worst case where Electron's versions differ.
/* eslint-disable @typescript-eslint/no-require-imports -- a preload is CommonJS */
process.versions.electron = '37.2.3';
process.env.ELECTRON_RUN_AS_NODE = '1';

// Where V8's flags are frozen, changing one ends the process, and no `catch` sees it.
require('node:v8').setFlagsFromString = () => process.exit(133);
