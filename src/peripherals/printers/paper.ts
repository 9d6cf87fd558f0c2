/** Continuous paper on its way through a printer. It moves in steps of 1/216 inch. */
import type { BitImage, Character, Page } from './page.js';

export const STEPS_PER_INCH = 216;
const USUAL_LENGTH = 11 * STEPS_PER_INCH;

export class Paper {
  /** The steps before the perforation that are left blank. */
  skip = 0;
  /** Steps from the top of the form. */
  position = 0;
  private length = USUAL_LENGTH;
  private characters: Character[] = [];
  private images: BitImage[] = [];
  private row = 0;

  constructor(private readonly deliver: (page: Page) => void) {}

  get blank(): boolean {
    return this.characters.length + this.images.length === 0;
  }

  /** The line under the head becomes the top of a form of this length. */
  setLength(steps: number = USUAL_LENGTH): void {
    if (this.position > 0 && !this.blank && steps !== this.length) this.endPage(false);
    if (steps !== this.length) this.position = this.row = 0;
    this.length = steps;
    this.skip = 0;
  }

  strike(characters: Omit<Character, 'y' | 'row'>[], images: Omit<BitImage, 'y'>[]): void {
    const y = this.position / STEPS_PER_INCH;
    for (const each of characters) this.characters.push({ ...each, y, row: this.row });
    for (const each of images) this.images.push({ ...each, y });
  }

  feed(steps: number, rows = 1): void {
    if (steps === 0) return;
    this.position += steps;
    this.row += rows;
    const skipping = this.skip > 0 && this.skip < this.length;
    if (this.position < this.length - (skipping ? this.skip : 0)) return;
    const carried = skipping ? 0 : this.position % this.length;
    this.endPage(false);
    this.position = carried;
  }

  endPage(ejected: boolean): void {
    const { characters, images, row: rows } = this;
    this.deliver({ length: this.length / STEPS_PER_INCH, characters, images, rows, ejected });
    this.characters = [];
    this.images = [];
    this.position = this.row = 0;
  }
}
