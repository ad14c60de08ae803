/** A chart drawn for print. `width` and `height` are its size on the page, in CSS pixels (96 to the inch). */
export interface Figure {
  chartId: string;
  png: Uint8Array;
  width: number;
  height: number;
}
