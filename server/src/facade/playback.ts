// Runs, tied to the sources that are open.
export { Runs } from '../playback/runs';
