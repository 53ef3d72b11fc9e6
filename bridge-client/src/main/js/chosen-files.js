/** @fileoverview The files chosen in a form. They are read only once they are sure to be sent. */

/** @param {!File} file @return {!Promise<string>} */
const readBase64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = reject;
    reader.onload = () => resolve(reader.result.split("base64,")[1] || "");
    reader.readAsDataURL(file);
  });

/** @return {!Object} `add`, and the methods that ChosenFiles.java describes */
export function createChosenFiles() {
  /** @type {!Array<!Array<*>>} Each is a file, and what stands for it in the form. */
  const chosen = [];
  return {
    /** @param {!File} file @return {!Object} what stands for it; `read` adds its content */
    add(file) {
      const entry = { name: file.name, type: file.type, size: file.size };
      chosen.push([file, entry]);
      return entry;
    },

    isEmpty: () => !chosen.length,

    size() {
      const sizes = new Map(chosen.map(([file]) => [file.size + file.name, file.size]));
      return [...sizes.values()].reduce((sum, size) => sum + size, 0);
    },

    read(done) {
      Promise.all(chosen.map(async ([file, entry]) => (entry.base64 = await readBase64(file)))).then(
        () => done(true),
        () => done(false),
      );
    },
  };
}
