import { SCREEN_HEIGHT, SCREEN_WIDTH } from './base/parameters';
import { ctaImageSizeMm, hdmiImageSizeMeaning } from './cta/image-size';
import { displayIdImageSizeMm } from './displayid/panel-size';
import type { Edid } from './edid';

export interface ScreenSize {
  readonly width: number;
  readonly height: number;
  readonly isInBaseBlock: boolean;
  /** The pictures need not fill it: it comes from an extension, or an HDMI block says that it gives only the shape. */
  readonly isBoundOnly: boolean;
}

/** In millimetres, by the base block or else by an extension. Undefined if none gives one. */
export function screenSize(edid: Edid): ScreenSize | undefined {
  const width = edid.base?.get(SCREEN_WIDTH);
  const height = edid.base?.get(SCREEN_HEIGHT);
  if (!width || !height) {
    const size = displayIdImageSizeMm(edid) ?? ctaImageSizeMm(edid);
    return size && { width: size[0], height: size[1], isInBaseBlock: false, isBoundOnly: true };
  }
  const meaning = hdmiImageSizeMeaning(edid);
  const step = meaning === 'five-cm' ? 50 : 10;
  return { width: step * width, height: step * height, isInBaseBlock: true, isBoundOnly: meaning === 'ratio' };
}

export function screenSizeMm(edid: Edid): readonly [width: number, height: number] | undefined {
  const size = edid.memo(screenSize);
  return size && [size.width, size.height];
}
