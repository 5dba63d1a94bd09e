// Renews the picture in the README.

import { join } from "node:path";
import { ROOT, launch } from "./harness.js";

const site = await launch();
await site.visit({}, (page) => page.screenshot({ path: join(ROOT, "docs/web.png"), fullPage: true }), {
  viewport: { width: 1280, height: 720 },
});
await site.close();
