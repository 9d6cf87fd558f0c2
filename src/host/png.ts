import type { Image } from '../display/picture.js';

const RGB = 2;
/** Rows mostly repeat the one above, so this filter alone does well and is quick. */
const FILTER_UP = 2;
const DEFAULT_STRATEGY = 0;

export async function encodePng({ width, height, data }: Image): Promise<Uint8Array> {
  const { PNG } = await import('pngjs');
  const png = Object.assign(new PNG(), { width, height, data: Buffer.from(data) });
  return PNG.sync.write(png, {
    colorType: RGB,
    filterType: FILTER_UP,
    deflateLevel: 6,
    deflateStrategy: DEFAULT_STRATEGY,
  });
}
