export { studyMarkets as study } from './engine/study';
