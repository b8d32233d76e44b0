import { readFileSync } from "node:fs";
import { escapeMarkup } from "../base/markup.js";
import type { ViewerData } from "../viewer/viewer-data.js";
import { builtFile } from "./disk/built-file.js";

/** One page that holds the viewer's markup, style and script, and the data. */
export function viewerPage(data: ViewerData): string {
  const part = (name: string): string => readFileSync(builtFile(`viewer/${name}`), "utf8");
  const fillings: Record<string, string> = {
    title: escapeMarkup(data.title),
    style: `<style>${part("style.css")}</style>`,
    data: `<script id="data" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`,
    script: `<script>${part("main.js")}</script>`,
  };
  return part("page.html").replace(/<!-- (\w+) -->|\{title\}/g, (_, name?: string) => fillings[name ?? "title"]);
}
