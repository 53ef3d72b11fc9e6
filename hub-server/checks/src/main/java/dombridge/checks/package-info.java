/** The javac plugin that checks templates. It has no API. */
@NullMarked
package dombridge.checks;

import org.jspecify.annotations.NullMarked;
