// The least that any tool built on sharp must do.
import sharp from "sharp";

await sharp(process.argv[2]).raw().toBuffer();
