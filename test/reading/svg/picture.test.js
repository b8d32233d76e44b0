// The sheet, drawn back, must look like the picture that librsvg draws of the same file.
import { describe, expect, test } from "vitest";
import { decodeWithSharp } from "../../../src/reading/decode/native.ts";
import { readSvgSheet } from "../../../src/reading/svg/read-sheet.ts";

const svg = (body, root = 'width="200" height="200"') =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>${body}</svg>`,
  );
const hex = (colour) => `#${colour.toString(16).padStart(6, "0")}`;

function drawnBack({ page, areas, strokes }, { width, height }) {
  const fills = areas.map(
    ({ rings, fill }) =>
      `<path fill-rule="evenodd" fill="${hex(fill.colour)}" d="${rings.map((ring) => `M${ring.join(" ")}Z`).join("")}"/>`,
  );
  const lines = strokes.map(
    ({ points, pen }) =>
      `<path fill="none" stroke="${hex(pen.colour)}" stroke-width="${pen.width}" d="M${points.join(" ")}"/>`,
  );
  const box = [page.minX, page.minY, page.maxX - page.minX, page.maxY - page.minY].join(" ");
  return svg(
    [...fills, ...lines].join(""),
    `width="${width}" height="${height}" viewBox="${box}" preserveAspectRatio="none"`,
  );
}

async function onWhite(bytes) {
  const { data, width, height } = await decodeWithSharp(bytes, { dpi: 72 });
  const tones = [];
  for (let i = 0; i < data.length; i += 4)
    for (let k = 0; k < 3; k++) tones.push(255 - ((255 - data[i + k]) * data[i + 3]) / 255);
  return { tones, width, height };
}

const MARK = '<path d="M20 20h40v10h-30v30h-10z"/>';
const ALL = '<rect width="200" height="200"/>';
const CASES = {
  shapes: [
    `<rect x="10" y="10" width="50" height="30" rx="12"/><circle cx="100" cy="30" r="20" fill="red"/>
     <ellipse cx="160" cy="30" rx="30" ry="12" fill="#00f"/><polygon points="10,60 60,60 30,100"/>
     <polyline points="80 60 120 60 100 100" fill="none" stroke="green" stroke-width="3"/>
     <line x1="10%" y1="60%" x2="90%" y2="70%" stroke="rgb(50%,0%,0%)" stroke-width="4"/>`,
  ],
  "path commands": [
    '<path d="m10 10h50v20l-10 10zl5 60H5zM80 20c30-20 30 40 60 10s30 30 0 50q-20 30-40 0t-30 10a30 18 20 1 1 40 70z"/>',
  ],
  "a path with leading zeros": ['<path d="M010 010L090 010 090 090.05z"/>'],
  "a path with an error": ['<path d="M10 10H90V90H10L50 ? 150 150"/>'],
  transforms: [
    `<g transform="translate(100 20) rotate(30)"><g transform="scale(1.5,-1) skewX(20)">${MARK}</g></g>
     <g transform="rotate(70 60 120)matrix(1 .2 0 1 5 70)">${MARK}</g><g style="transform:translate(100px,120px)">${MARK}</g>`,
  ],
  units: [
    '<rect x="5mm" y="1cm" width="1in" height="4em"/><rect x="9pc" y="100pt" width="25%" height="3em" font-size="20"/>',
  ],
  "nested viewports": [
    `<svg x="20" y="20" width="80" height="40" viewBox="0 0 70 70" preserveAspectRatio="xMaxYMin">${MARK}</svg>
     <svg x="100" y="100" width="80" height="40" viewBox="10 10 60 60" preserveAspectRatio="xMidYMin slice">${MARK}</svg>
     <svg y="100" width="30" height="30" overflow="visible">${MARK}</svg>`,
  ],
  copies: [
    `<defs><g id="a">${MARK}</g><symbol id="b" viewBox="0 0 50 50"><use href="#a"/></symbol></defs>
     <use xlink:href="#a" x="20" transform="scale(1.5)" fill="blue"/><use href="#b" x="90" y="90" width="100" height="80"/>`,
  ],
  "style sheets": [
    `<style><![CDATA[ /* c */ rect{fill:red} #k{fill:blue} .a.b{fill:lime} g>.a{fill:#888} .c{fill:teal!important} .gone{display:none} ]]></style>
     <rect width="30" height="30" fill="black"/><rect id="k" class="a b" x="40" width="30" height="30"/>
     <g><rect class="a b" x="80" width="30" height="30"/><rect class="a" x="120" width="30" height="30"/></g>
     <rect class="c" style="fill:black" y="40" width="30" height="30"/><rect class="gone" x="40" y="40" width="30" height="30"/>
     <g color="purple"><rect style="fill:currentColor" x="80" y="40" width="30" height="30"/></g>`,
  ],
  "visibility and opacity": [
    `<g visibility="hidden">${MARK}<rect x="100" width="40" height="40" visibility="visible"/></g>
     <g opacity=".5"><rect y="100" width="40" height="40" fill="hsl(240,100%,50%)" fill-opacity="50%"/></g>
     <g display="none"><rect x="100" y="100" width="40" height="40" display="inline"/></g>`,
  ],
  winding: [
    `<path d="M10 10h60v60h-60zM30 30h60v60h-60z"/><path d="M110 10h80v80h-80zM130 30v40h40v-40z"/>
     <path d="M50 100l30 90-78-56h96l-78 56z"/><path fill-rule="evenodd" d="M150 100l30 90-78-56h96l-78 56z"/>`,
  ],
  clips: [
    `<clipPath id="a" transform="translate(10)"><circle cx="40" cy="40" r="30"/><rect x="40" y="30" width="60" height="20" fill="none"/></clipPath>
     <clipPath id="b" clipPathUnits="objectBoundingBox"><path d="M0 0L1 .5 0 1z"/></clipPath>
     <clipPath id="c" clip-path="url(#a)"><rect width="50" height="200"/></clipPath>
     <g clip-path="url(#a)" transform="translate(70)">${ALL}</g><g clip-path="url(#c)">${ALL}</g>
     <rect clip-path="url('#b')" x="100" y="100" width="80" height="60"/>`,
  ],
  masks: [
    `<mask id="a"><rect x="20" y="20" width="120" height="120" fill="white"/><circle cx="80" cy="80" r="30"/></mask>
     <g mask="url(#a)">${ALL}</g>`,
  ],
  "a switch": [`<switch><g systemLanguage="xx">${ALL}</g><g>${MARK}</g>${ALL}</switch>`],
  "margins beside the view box": [
    `${MARK}<rect x="-60" y="40" width="50" height="9"/>`,
    'width="300" height="100" viewBox="5 10 80 80"',
  ],
  "margins on one side": [MARK, 'width="100" height="300" viewBox="5 10 80 80" preserveAspectRatio="xMinYMax"'],
  "a sliced view box": [MARK, 'width="100" height="300" viewBox="5 10 80 80" preserveAspectRatio="xMidYMid slice"'],
  "a stretched view box": [MARK, 'width="100" height="300" viewBox="5 10 80 80" preserveAspectRatio="none"'],
  "paper with no view box": [MARK, 'width="2in" height="3in"'],
  "a size in ems": [MARK, 'width="10em" height="20em" viewBox="0 0 80 80"'],
  "a size in per cent": [MARK, 'width="100%" height="100%" viewBox="-20 0 120 80"'],
  "no size": ['<path d="M10 10h140v20h-120v90h-20z"/>', ""],
  "a transform on the root": [MARK, 'width="200" height="200" viewBox="0 0 100 100" transform="translate(20)"'],
};

describe("a sheet looks like its picture", () => {
  test.each(Object.entries(CASES))("%s", async (_, parts) => {
    const bytes = svg(...parts);
    const picture = await onWhite(bytes);
    const { tones } = await onWhite(drawnBack(readSvgSheet(bytes), picture));
    const inked = picture.tones.filter((tone) => tone < 230).length;
    const differing = picture.tones.filter((tone, i) => Math.abs(tone - tones[i]) > 48).length;
    expect(inked).toBeGreaterThan(500);
    expect(differing / inked).toBeLessThan(0.005);
  });
});
