import { existsSync } from 'node:fs';

/** `pcjr-001.png` or the first such name that is free, in the working folder. */
export function freshName(extension: string): string {
  const name = (number: number): string => `pcjr-${String(number).padStart(3, '0')}${extension}`;
  let number = 1;
  while (existsSync(name(number))) number++;
  return name(number);
}
