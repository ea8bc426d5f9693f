import { expect, inject, it } from "vitest";

it("serves the licences of what the page and its worker bundle", async () => {
  const text = await (await fetch(`${inject("site")}third-party-notices.txt`)).text();
  for (const name of ["three", "pako", "draco3dgltf"])
    expect(text).toContain(`\n${name}\n\nLicence:`);
});
