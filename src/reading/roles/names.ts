import { isLift, isStair, isVoid } from "./places.js";
import { anyOf, localName, wordsOf } from "./words.js";

/** What the lines of a layer or a block stand for. An opening is a door or a window; `other` is not known. */
export const ROLES = [
  "wall",
  "column",
  "door",
  "window",
  "opening",
  "stair",
  "lift",
  "void",
  "floor",
  "obstacle",
  "exit",
  "other",
  "ignored",
] as const;
export type Role = (typeof ROLES)[number];

const isWall = anyOf(`*wall partition prht cmu masonry *wand *waende *mauer mauerwerk mur cloison muro muri pared
  tabique parete pareti tramezz* parede alvenaria muur *vagg *vaegg *vegg væg* seina* scian* sten[ay] zdi zed fal duvar
  стен* стін* перегород* *墙* *牆* *壁* *벽*`);
const isColumn =
  anyOf(`col column pillar pier stutze stuetze saule pfeiler poteau poteaux pilier pilar columna pilastr[oi]
  colonn[ae] kolom* pelare slup* kolon колонн* *柱* *기둥*`);
const isDoor = anyOf(`door doorway (ext|int|fire|garage|sliding|double|single|ifc)door tur tuer tor
  *(innen|au(ss|ß)en|dreh|schiebe|zimmer|haus|eingangs|schutz|flugel|fluegel)tue?r porte puerta port[ae] deur dorr dør
  ovi ovet drzwi dvere ajto kap[iı] kap[iı]lar двер* *门* *門* *扉* *ドア* 문 *출입문*`);
const isWindow = anyOf(`*window win wndw glaz glazing glass curtain curtainwall cwmg *fenster fenetre vitrage ventana
  finestr[ae] janela raam ramen fonster vindu* ikkuna* okn[oa] ablak pencere* окн* вікн* витраж* *窗* *窓* *창*`);
const isOpening = anyOf(`opening opng o(e)?ffnung ouverture menuiserie abertura hueco vano carpinteria infiss[oi]
  serrament[oi] esquadria kozijn stolarka проем* *建具* *창호*`);
const isFurniture =
  anyOf(`furn furniture furnishing case casework cabinet fixt fixture pfix eqpm equip* appliance sanitary
  fridge wardrobe mo(e)?bel* mo(e)?blierung einrichtung
  sanita(e)?r* mobilier meuble mobiliario mueble arred[oi] meubel* meble мебел* *家具* *가구*`);
/** These name rooms too, so "toilet doors" and "car park walls" are what they say. */
const isObject = anyOf("chair table desk bed sofa toilet wc sink basin bathtub car vehicle tree");
/** What is no obstacle on this storey, whatever else its name says: a door's tag, a wall above, a footing. */
const isAside =
  anyOf(`anno* dim dimension* text* *text txt note iden tag label numb* symb* legend title* ttlb schedule grid axis
  axe centerline centreline cntr defpoint viewport nplt demo demoli* abov* ovhd overhead below head header lintel elev elevation
  section fnsh finish* tile light lighting elec* fndn foundation footing footer stem *bemassung *bemaßung *beschriftung
  achse raster abbruch sturz cotation cote cota kot[ay] eje quot[ae] testo testi maatvoering tekst* wymiar* размер* текст* оси
  *标注* *文字* *轴* *寸法* *치수*`);
/** What is no obstacle, unless its name also says that it is: "first floor walls". */
const isScenery = anyOf(`flor floor flooring slab clng ceiling roof beam joist truss step area room space
  zone site footprint hatch* patt pattern frame border plumbing hvac duct pipe landscape raum* decke dach
  schraffur помещен* distribution waypoint journey`);
/** A railing stops people as a wall does, but says nothing of the indoors. */
export const isRailing = anyOf(
  "rail railing handrail guardrail hral balustrade *gelander *gelaender barandilla ringhiera *栏杆* *手摺*",
);
export const isOfRooms = anyOf("area room space zone raum* piece local locali ruimte помещен* *房间* *室名*");
export const isOfOthers = anyOf(
  "dim dimension* grid axis title* ttlb defpoint *bemassung cotation cota kot[ay] *标注* *寸法* размер* wymiar* maatvoering quot[ae]",
);

/** Element codes: Uniclass 2015, Uniclass 1.4, and SfB as ISO 13567 and BS 1192 use it. */
const CODES: [code: RegExp, role: Role][] = [
  [/EF_25_10/i, "wall"],
  [/EF_25_30/i, "opening"],
  [/^[A-Z]{1,2}[-_]?G25/, "wall"],
  [/^[A-Z]{1,2}[-_]?G321/, "window"],
  [/^[A-Z]{1,2}[-_]?G322/, "door"],
  [/^A[A-Z]?[-_]?2[12][\d_-]/, "wall"],
  [/^A[A-Z]?[-_]?314/, "window"],
  [/^A[A-Z]?[-_]?3[12]5/, "door"],
  [/^A[A-Z]?[-_]?3[12][\d_-]/, "opening"],
];

/** JuPedSim's layers. */
const OUTLINES: [name: RegExp, role: Role][] = [
  [/^ (jps )?walkable( ?areas?)? $/, "floor"],
  [/^ (jps )?(obstacles?|holes?) $/, "obstacle"],
  [/^ (jps )?exits? $/, "exit"],
];

function openingIn(name: string): Role | undefined {
  const [door, window] = [isDoor(name), isWindow(name)];
  if (door !== window) return door ? "door" : "window";
  return door || isOpening(name) ? "opening" : undefined;
}

/** The structural engineer's walls run on under doors. */
export function isStructural(layer: string): boolean {
  return /^S-/i.test(localName(layer));
}

export function roleOfLayer(layer: string): Role {
  const name = localName(layer);
  const outline = OUTLINES.find(([pattern]) => pattern.test(wordsOf(name)));
  if (outline) return outline[1];
  if (isAside(name) || isFurniture(name)) return "ignored";
  const named = openingIn(name) ?? (isColumn(name) ? "column" : isWall(name) ? "wall" : undefined);
  if (named) return named;
  if (isStair(name)) return "stair";
  if (isLift(name)) return "lift";
  if (isVoid(name)) return "void";
  const coded = CODES.find(([code]) => code.test(name));
  // After the code comes a letter for the presentation: T is text, and D dimensions.
  if (coded) return /\d[-_]+[TD]([-_]|$)/.test(name) ? "ignored" : coded[1];
  if (isRailing(name)) return "other";
  // The AIA's disciplines other than architecture and interiors.
  return isScenery(name) || isObject(name) || /^[CEFLMPQRSTV][A-Z]?-[A-Z]{4}/.test(name) ? "ignored" : "other";
}

/** Blocks also hold whole storeys, so only the name of a symbol counts. */
export function roleOfBlock(name: string): Role | undefined {
  const opening = openingIn(name);
  if (opening) return isAside(name) || isFurniture(name) ? "ignored" : opening;
  return isColumn(name) ? "column" : undefined;
}

export function isFurnishing(block: string): boolean {
  return isFurniture(block) || isObject(block);
}
