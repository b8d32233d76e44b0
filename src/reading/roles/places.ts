import { anyOf } from "./words.js";

/** What a label may say of the place that it stands in, other than that it is a room. */
export type Place = "stair" | "lift" | "void" | "outdoors";

export const isStair =
  anyOf(`stair* strs escalator *treppe* escalier escalera scala scale escada trap trappenhuis trapp*
  porras* schod* klatka lepcso* merdiven лестниц* *楼梯* *樓梯* *階段* *계단*`);
export const isLift =
  anyOf(`lift elevator evtr *aufzug* fahrstuhl ascenseur ascensor elevador hiss hissi heis winda vytah
  asansor лифт* *电梯* *電梯* *エレベータ* *승강기* *엘리베이터*`);
/** Short for an elevator in a room, but for an elevation in a layer's name. */
const isLiftInShort = anyOf("elev elv");
export const isVoid = anyOf(
  `void shaft luftraum *schacht vide tremie vacio vuoto vazio cavedio шахта *上空* *中空* *吹抜* *挑空*`,
);
/** Widely spaced words may each be a text of their own. */
const OPEN_TO_BELOW = /open(ing)?\s+(to\s+)?below\b|\bo\.?t\.?b\b|^(to )?below$|второй свет/iu;
const isOutdoors =
  anyOf(`courtyard patio terrace balcony lightwell roof rooftop garden *innenhof lichthof *terrasse balkon
  balcon terraza terrazz[ao] cortile varanda двор балкон терраса *庭院* *天井* *阳台* *露台* *中庭* *屋面*`);
/** A room that only serves such a place, as a lift lobby or a roof store does, is a room. */
const isBeside =
  anyOf(`lobby hall foyer room rm store storage machine motor equip* mach control access corridor office cafe
  lounge suite *vorraum *maschine* palier холл *厅* *廳* *机房* *前室* *ホール*`);

export function placeNamed(words: string): Place | undefined {
  if (words === "") return undefined;
  if (OPEN_TO_BELOW.test(words)) return "void";
  if (isBeside(words)) return undefined;
  if (isLift(words) || isLiftInShort(words)) return "lift";
  return isStair(words) ? "stair" : isVoid(words) ? "void" : isOutdoors(words) ? "outdoors" : undefined;
}
