// A flow as a diagram, a page or a tour.
export { exportFlow, formatNamed } from '../present/export';
