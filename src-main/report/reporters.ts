export { reporterOf } from '../families/registry';
