/**
 * @fileoverview The few JDK methods that the compiled Java calls, on JavaScript's own types: a
 * String is a string, an ArrayList an array, a HashMap a Map, and a long a number.
 *
 * The build links TeaVM's output against this script and names whatever is missing. One function
 * serves all of a method's overloads. It differs from the JDK in that nothing checks bounds,
 * collections compare by identity (or by value, for strings and longs), and a long is exact up to
 * 2^53, which is as much as JSON.parse gives. Constructors take no capacity, and only strings,
 * chars and integers can be appended to text.
 */

// Classes

const jl_Object_init = () => {};
const $rt_eraseClinit = () => () => {};
const ju_Objects_requireNonNull = (value) => value;

// Java objects as JavaScript callbacks

const otji_JSWrapper_unwrap = (value) => value;
const otji_JSWrapper_maybeUnwrap = (value) => value;
const otji_JS_function = (target, name) => (target.$function ??= target[name].bind(0, target));
const $rt_callWithReceiver = (method) => method;

// Numbers

const jl_Math_max = (a, b) => Math.max(a, b);
const jl_Math_min = (a, b) => Math.min(a, b);
const jl_Math_random = () => Math.random();
const $rt_compare = (a, b) => a - b;
const jl_Long_valueOf = (value) => value;
const Long_ZERO = 0;
const Long_create = (low, high) => (high | 0) * 4294967296 + (low >>> 0);
const Long_fromInt = (value) => value;
const Long_fromNumber = (value) => Math.trunc(value);
const Long_lo = (value) => value | 0;
const Long_add = (a, b) => a + b;
const Long_sub = (a, b) => a - b;
const Long_compare = (a, b) => a - b;
const Long_eq = (a, b) => a == b;
const Long_ne = (a, b) => a != b;
const Long_lt = (a, b) => a < b;
const Long_le = (a, b) => a <= b;
const Long_gt = (a, b) => a > b;
const Long_ge = (a, b) => a >= b;

// Strings

const asText = (part) => (typeof part == "number" ? String.fromCharCode(part) : part);
const jl_String_length = (text) => text.length;
const jl_String_isEmpty = (text) => !text;
const jl_String_equals = (text, other) => text === other;
const jl_String_charAt = (text, index) => text.charCodeAt(index);
const jl_String_startsWith = (text, ...rest) => text.startsWith(...rest);
const jl_String_join = (separator, parts) => parts.data.join(separator);
const jl_String_endsWith = (text, suffix) => text.endsWith(suffix);
const jl_String_substring = (text, ...range) => text.slice(...range);
const jl_String_indexOf = (text, part, ...from) => text.indexOf(asText(part), ...from);
const jl_String_lastIndexOf = (text, part, from) => text.lastIndexOf(asText(part), from);

function jl_StringBuilder() {}
const jl_StringBuilder_init = (builder, text = "") => (builder.$text = text);
const jl_StringBuilder_length = (builder) => builder.$text.length;
const jl_StringBuilder_toString = (builder) => builder.$text;
const jl_StringBuilder_append = (builder, value) => ((builder.$text += value), builder);
const jl_StringBuilder_appendCodePoint = (builder, code) =>
  jl_StringBuilder_append(builder, asText(code));

// Arrays

const $rt_createArray = (length) => ({ data: Array(length).fill(null) });
const $rt_createBooleanArray = (length) => ({ data: new Int8Array(length) });
const $rt_wrapArray = (data) => ({ data });
const otji_JS_unwrapStringArray = $rt_wrapArray;

// Lists

const ju_ArrayList = Array;
const ju_ArrayList_init = (list, source) => source && ju_ArrayList_addAll(list, source);
const ju_ArrayList_size = (list) => list.length;
const ju_ArrayList_get = (list, index) => list[index];
const ju_ArrayList_clear = (list) => (list.length = 0);
const ju_ArrayList_add = (list, itemOrIndex, item) =>
  typeof itemOrIndex == "number" ? list.splice(itemOrIndex, 0, item) : list.push(itemOrIndex);
const ju_ArrayList_addAll = (list, source) => {
  for (const item of source) list.push(item);
};
const ju_ArrayList_remove = (list, indexOrItem) => {
  const index = typeof indexOrItem == "number" ? indexOrItem : list.indexOf(indexOrItem);
  return index >= 0 && list.splice(index, 1)[0];
};
const ju_AbstractCollection_isEmpty = (list) => !list.length;
const ju_AbstractCollection_contains = (list, item) => list.includes(item);
const ju_AbstractCollection_addAll = ju_ArrayList_addAll;
const ju_AbstractList_iterator = (list) => ({ $list: list, $index: 0 });
const ju_AbstractList$1_hasNext = (cursor) => cursor.$index < cursor.$list.length;
const ju_AbstractList$1_next = (cursor) => cursor.$list[cursor.$index++];

// Maps

const ju_HashMap = Map;
const ju_HashMap_init = () => {};
const ju_HashMap_size = (map) => map.size;
const ju_HashMap_get = (map, key) => map.get(key) ?? null;
const ju_HashMap_put = (map, key, value) => map.set(key, value);
const ju_HashMap_remove = (map, key) => map.delete(key);
const ju_HashMap_containsKey = (map, key) => map.has(key);
const ju_HashMap_values = (map) => [...map.values()];
const ju_HashMap$2_iterator = ju_AbstractList_iterator;
const ju_HashMap$AbstractMapIterator_hasNext = ju_AbstractList$1_hasNext;
const ju_HashMap$ValueIterator_next = ju_AbstractList$1_next;
