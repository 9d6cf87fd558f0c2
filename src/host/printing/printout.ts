/** Where a printer's work goes. The file's extension chooses the form. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pageText } from '../../display/printed-text.js';
import type { Page } from '../../peripherals/printers/page.js';
import { checkWritable } from '../files.js';
import { about } from '../sources.js';

export const BLANK_PAGE: Page = { length: 11, characters: [], images: [], rows: 0, ejected: false };

export interface Printout {
  page?(page: Page): void;
  /** What the printer was sent. */
  bytes?(bytes: Uint8Array): void;
  close(): Promise<void> | void;
}

function appender(path: string): { append(data: Uint8Array | string): void; close(): void } {
  const descriptor = about(path, () => openSync(path, 'w'));
  return {
    append: (data) => about(path, () => writeFileSync(descriptor, data)),
    close: () => about(path, () => closeSync(descriptor)),
  };
}

export async function openPrintout(path: string, font: Uint8Array): Promise<Printout> {
  checkWritable(path);
  const extension = extname(path).toLowerCase();
  if (extension === '.pdf') return (await import('./pdf.js')).pdfPrintout(path, font);
  if (extension === '.png') return (await import('./png.js')).pngPrintout(path, font);
  const { append, close } = appender(path);
  return extension === '.txt'
    ? { page: (page) => append(pageText(page)), close }
    : { bytes: append, close };
}
