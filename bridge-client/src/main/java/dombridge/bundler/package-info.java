/** The last step of the build, which Maven runs after TeaVM. It is not part of the jar. */
@NullMarked
package dombridge.bundler;

import org.jspecify.annotations.NullMarked;
