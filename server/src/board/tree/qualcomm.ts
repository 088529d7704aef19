import type { Stated } from '../../init/read/stated-facts';
import { type BoardAxis, type BoardPanel, exactly, mapStated, type Range } from '../board-panel';
import { headOf, type TreeNode } from './merged-tree';
import type { Properties } from './properties';

const DSI = 'qcom,mdss-dsi-';
const FORMATS: Readonly<Record<number, string | undefined>> = { 16: 'rgb565', 18: 'rgb666-packed', 24: 'rgb888' };
const NEEDED = [
  ...['panel-width', 'panel-height', 'panel-framerate'],
  ...['h', 'v'].flatMap((letter) => ['front-porch', 'pulse-width', 'back-porch'].map((part) => `${letter}-${part}`)),
].map((name) => DSI + name);

export const isQualcommMode = ({ properties }: TreeNode): boolean =>
  properties.has(`${DSI}panel-width`) || properties.has(`${DSI}h-front-porch`);

/** A panel of Qualcomm's display driver. It has a frame rate and no pixel clock: `panel-clockrate` is that of a lane. */
export function readQualcomm(
  node: TreeNode,
  read: Properties,
): Pick<BoardPanel, 'form' | 'mode' | 'link' | 'widthMm' | 'heightMm'> {
  const hosts = read.find('qcom,dsi-ctrl-num');
  const channels = hosts && read.cells(hosts).length === 2 ? { value: 2, span: hosts.span } : undefined;
  const axis = (
    letter: string,
    size: string,
    borders: readonly [before: string, after: string],
    links = 1,
  ): BoardAxis => {
    const part = (name: string, border?: string): Stated<Range> | undefined => {
      const more = border ? (read.number(`${DSI}${letter}-${border}-border`)?.value ?? 0) : 0;
      return mapStated(read.number(DSI + name), (value) => exactly((value + more) * links));
    };
    return {
      active: part(`panel-${size}`),
      front: part(`${letter}-front-porch`, borders[1]),
      sync: part(`${letter}-pulse-width`),
      back: part(`${letter}-back-porch`, borders[0]),
    };
  };
  const type = read.text(`${DSI}panel-type`);
  const isBurst = read.text(`${DSI}traffic-mode`)?.value === 'burst_mode';
  const lanes = [0, 1, 2, 3].flatMap((lane) => read.find(`${DSI}lane-${lane}-state`) ?? []);
  const bits = read.number(`${DSI}bpp`);
  const packing = read.find(`${DSI}pixel-packing`);
  // Older trees write a number.
  const isLoose = packing && (read.text(packing.name)?.value === 'loose' || read.cells(packing)[0] === 1);
  const compressedBits = read.text('qcom,compression-mode') && read.number('qcom,mdss-dsc-bit-per-pixel');
  if (read.find(`${DSI}h-front-porch`, `${DSI}v-front-porch`))
    read.findings.require(headOf(node), NEEDED, (name) => read.find(name) !== undefined);
  if (channels)
    read.findings.notes.push('The file counts one of two DSI links. Its horizontal values are doubled here.');
  return {
    form: 'Qualcomm',
    mode: {
      refreshHz: read.number(`${DSI}panel-framerate`),
      horizontal: axis('h', 'width', ['left', 'right'], channels?.value),
      vertical: axis('v', 'height', ['top', 'bottom']),
    },
    link: {
      kind: { value: 'dsi', span: type?.span ?? headOf(node) },
      channels,
      lanes: lanes[0] && { value: lanes.length, span: lanes[0].span },
      pixelFormat: mapStated(bits, (value) => (value === 18 && isLoose ? 'rgb666' : FORMATS[value])),
      dsiMode: mapStated(type, (value) => (value === 'dsi_cmd_mode' ? 'command' : isBurst ? 'video-burst' : 'video')),
      compression: mapStated(compressedBits, (value) => (bits && value > 0 ? bits.value / value : undefined)),
    },
    widthMm: read.number('qcom,mdss-pan-physical-width-dimension'),
    heightMm: read.number('qcom,mdss-pan-physical-height-dimension'),
  };
}
