/** The build step that makes bridge.js. It runs on the JVM, and is in no jar. */
@NullMarked
package dombridge.bundler;

import org.jspecify.annotations.NullMarked;
