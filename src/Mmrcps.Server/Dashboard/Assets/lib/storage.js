// What the browser keeps. It is IndexedDB, since a contractor's file is too large for local storage.

/** @typedef {'work' | 'plans'} Store */

/** @type {Promise<IDBDatabase> | undefined} */
let opened;

/** @returns {Promise<IDBDatabase>} */
const open = () =>
  new Promise((resolve, reject) => {
    const request = indexedDB.open('mmrcps', 1);
    request.onupgradeneeded = () => ['work', 'plans'].forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {Store} name @param {IDBTransactionMode} mode @param {(store: IDBObjectStore) => IDBRequest} ask */
async function transact(name, mode, ask) {
  const transaction = (await (opened ??= open())).transaction(name, mode);
  const request = ask(transaction.objectStore(name));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(new Error('This browser has no room to keep it. Download the plan instead.'));
  });
}

/** @type {(name: Store, key: string) => Promise<any>} */
export const get = (name, key) => transact(name, 'readonly', (store) => store.get(key));

/** @type {(name: Store) => Promise<any[]>} */
export const getAll = (name) => transact(name, 'readonly', (store) => store.getAll());

/** @type {(name: Store, key: string, value: object) => Promise<unknown>} */
export const put = (name, key, value) => transact(name, 'readwrite', (store) => store.put(value, key));

/** @type {(name: Store, keys: string | IDBKeyRange) => Promise<unknown>} */
export const remove = (name, keys) => transact(name, 'readwrite', (store) => store.delete(keys));

/** A new key. Keys sort by the time at which they were made. */
export const newKey = (time = Date.now()) => `${time}-${Math.random().toString(36).slice(2)}`;
