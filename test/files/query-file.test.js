import { expect, test } from "vitest";
import { parseQueries } from "../../src/files/query-file.ts";

test.each([
  "from_x,from_y,to_x,to_y\n1.5,2,-3,4\n",
  "1.5,2,-3,4",
  "Walks, level 1\n\nTo X,TO_Y,name,fromX,From_y (m)\n-3,4,a,1.5,2\n,,,,\n",
  "sep=;\nfrom_x;from_y;to_x;to_y;\n1,5;2;-3;4;\n",
  '"from_x","from_y","to_x","to_y"\n"1,5","2","-3","4"\n',
  "Walks\n1.5\t2\t−3\t4\n",
  "id,from_x,from_y,to_x,to_y\n# a note, on rooms 1 and 2\n#1,1.5,2,-3,4\n",
  "#;from_x;from_y;to_x;to_y\n# 7;1,5;2;-3;4\n",
  "id from_x from_y to_x to_y\n# made on 24 12 2026\n#-1 1.5 2 -3 4\n",
  'id,from_x,from_y,to_x,to_y\n"two\nlines",1.5,2,-3,4\n',
  "# a note\n 1.5   2  -3  4\n",
])("queries are read from %j", (text) => {
  expect(parseQueries(text)).toEqual([{ from: [1.5, 2], to: [-3, 4], radius: undefined }]);
});

test.each([
  ["from_x,from_y,to_x,to_y\n1,2,3,4\n\n1,two,3,4\n", /line 4: from_y must be a number, not "two"/],
  ["from_x,from_y,to_x,to_y\n1,2,3\n", /line 2: to_y must be a number, but it is missing/],
  ["from_x,from_y,to_x,to_y\n1,5,2,3,4\n", /line 2: 5 values.*decimal commas/],
  ["from_x,from_y,to_x\n1,2,3\n", /line 1: the header has no to_y/],
  ["from_x,from_y,to_x,to_y\n#N/A,2,3,4\n", /line 2: from_x must be a number, not "#N\/A"/],
  ["id,from_x,from_y,to_x,to_y\n#1,1,2,,4\n", /line 2: to_x must be a number, but it is missing/],
  ["1,2,3,4\n# 5,6,7,8\n", /line 2: from_x .*remove the # or the row/],
  ["1 2 3 4\n# 5 6 7 8\n", /line 2: from_x .*remove the # or the row/],
  ["#1,1,2,3,4\nid,from_x,from_y,to_x,to_y\n", /line 1: a query stands above the header/],
  ["1;2;3;4\n1,2,3,4\n1,2,3,4\n", /line 1: from_x must be a number/],
  ['id,from_x,from_y,to_x,to_y\n"a,1,2,3,4\nb",5,6,7,8\n', /line 2: a quotation mark is not closed/],
  ["1,2,3,4,-1\n", /line 1: radius must be 0 or more/],
  ["1,2,3\n1,2,3,4\n", /line 1: to_y/],
  ['1.5,2,3,4\n"1,200",2,3,4\n', /line 2: "," may mark decimals or thousands/],
])("a bad row is refused with its line: %j", (text, message) => {
  expect(() => parseQueries(text)).toThrow(message);
});
