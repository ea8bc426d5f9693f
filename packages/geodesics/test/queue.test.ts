import { expect, it } from "vitest";
import { Queue } from "../src/search/queue.js";
import { randomOf } from "./support.js";

it("the marching queue gives each item once, at the least key that it was given", () => {
  const random = randomOf(1);
  const queue = new Queue(200);
  const keys = new Map();
  for (let turn = 1; turn <= 3000; turn++) {
    if (turn % 1000 === 0) {
      queue.clear();
      keys.clear();
    } else if (keys.size > 0 && random() < 0.3) {
      const least = Math.min(...keys.values());
      expect(queue.leastKey).toBe(least);
      const item = queue.pop();
      expect(keys.get(item)).toBe(least);
      keys.delete(item);
    } else {
      const item = Math.floor(200 * random());
      keys.set(item, (keys.get(item) ?? 1) * random());
      queue.push(item, keys.get(item));
    }
    expect(queue.length).toBe(keys.size);
  }
});
