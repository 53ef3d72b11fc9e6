/** The benchmark: what is measured, and how it is reported. */
@NullMarked
package dombridge.bench;

import org.jspecify.annotations.NullMarked;
