import type { Upload } from "./state.js";

const STORE = "uploads";
/** So many of the latest uploads outlive the page. */
const MOST_KEPT = 12;
const MISSING = "the address names a file that this browser does not have; open it again";

const ofThisPage = new Map<string, Upload>();

function answerTo<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function open(mode: IDBTransactionMode): Promise<IDBObjectStore> {
  const request = indexedDB.open("portalgon");
  request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "id" });
  return (await answerTo(request)).transaction(STORE, mode).objectStore(STORE);
}

async function write(upload: Upload): Promise<void> {
  const store = await open("readwrite");
  store.put(upload);
  const ids = await answerTo(store.getAllKeys());
  for (const id of ids.slice(0, -MOST_KEPT)) store.delete(id);
}

/** Gives an upload its id, and keeps it in the browser for a reload or a step back. */
export function shelve(given: Omit<Upload, "id">): Upload {
  // Ids sort by age, and differ between tabs.
  const id = Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
  const upload = { ...given, id };
  ofThisPage.set(id, upload);
  // Storage may be full or forbidden. A reload then says that the file is missing.
  write(upload).catch(() => {});
  return upload;
}

/** The upload of an id, or else one that says it is missing. */
export async function recall(id: string): Promise<Upload> {
  const read = async (): Promise<Upload | undefined> => answerTo((await open("readonly")).get(id));
  const upload = ofThisPage.get(id) ?? (await read().catch(() => undefined));
  return upload ?? { id, name: "Your file", contents: new Blob(), siblings: [], fault: MISSING };
}
