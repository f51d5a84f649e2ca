// Help with writing a scenario file.
export { meaningAt, suggestionsAt, type Word } from '../simulator/files/assistance';
