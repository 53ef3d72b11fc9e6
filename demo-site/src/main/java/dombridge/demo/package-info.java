/** The demo site. Start reading at {@link dombridge.demo.Board}. */
@NullMarked
package dombridge.demo;

import org.jspecify.annotations.NullMarked;
