/** The servers that the hub is compared with, each set up as its manual shows. */
@NullMarked
package dombridge.bench.peers;

import org.jspecify.annotations.NullMarked;
