/** The part of gifenc that is used; the package has no types. Node loads its CommonJS build. */
declare module 'gifenc' {
  type Palette = number[][];

  interface FrameOptions {
    first: boolean;
    palette: Palette;
    colorDepth: number;
    dispose: number;
    transparent: boolean;
    transparentIndex: number;
  }

  export interface Encoder {
    reset(): void;
    writeHeader(): void;
    writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void;
    bytes(): Uint8Array;
  }

  export interface Library {
    GIFEncoder(options: { auto: boolean }): Encoder;
    quantize(rgba: Uint8Array, colors: number): Palette;
    applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array;
  }
}
