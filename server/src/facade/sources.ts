// Finding and reading files.
export { Cache, defaultCacheFolder } from '../sources/cache';
export { cannotRead, readStream, readText } from '../sources/decode';
export { discoverSources, foldersBeside, problemWithFolder, type Discovery } from '../sources/discovery';
export { isSourceFile, isWithin } from '../sources/walk';
