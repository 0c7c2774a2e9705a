// Marks are shapes as plain data, like those of export/marks.py. This draws them on a canvas.

/** @typedef {{fill?: string, stroke?: string, line?: number, opacity?: number}} Ink `line` is the stroke's width */
/** @typedef {{kind: "disc", at: Point, radius: number}} Disc */
/** @typedef {{kind: "polygon", corners: Point[]}} Polygon */
/** @typedef {{kind: "plate", at: Point, width: number, height: number, rounding: number}} Plate */
/** @typedef {{kind: "text", at: Point, text: string, size: number}} Text */
/** @typedef {Ink & (Disc | Polygon | Plate | Text)} Mark */

/** @param {Pen} pen @param {Mark[]} marks later ones cover earlier ones @param {string} font */
export function drawMarks(pen, marks, font) {
  for (const mark of marks) {
    pen.globalAlpha = mark.opacity ?? 1;
    if (mark.fill) pen.fillStyle = mark.fill;
    if (mark.kind === "text") {
      pen.font = `700 ${mark.size}px ${font}`;
      pen.fillText(mark.text, mark.at.x, mark.at.y + 1);
      continue;
    }
    trace(pen, mark);
    if (mark.fill) pen.fill();
    if (mark.stroke) {
      pen.strokeStyle = mark.stroke;
      pen.lineWidth = mark.line ?? 1;
      pen.stroke();
    }
  }
  pen.globalAlpha = 1;
}

/** @param {Pen} pen @param {Disc | Polygon | Plate} shape */
function trace(pen, shape) {
  pen.beginPath();
  if (shape.kind === "disc") {
    pen.arc(shape.at.x, shape.at.y, shape.radius, 0, 2 * Math.PI);
  } else if (shape.kind === "plate") {
    const { at, width, height, rounding } = shape;
    pen.roundRect(at.x - width / 2, at.y - height / 2, width, height, rounding);
  } else {
    for (const { x, y } of shape.corners) pen.lineTo(x, y);
    pen.closePath();
  }
}
