// The least that any tool built on sharp must do. It is CommonJS because sharp loads fastest that way.
require("sharp")(process.argv[2]).raw().toBuffer();
