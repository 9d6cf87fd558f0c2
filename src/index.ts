export { InputError } from './media/input-error.js';
