/** The sockets under the wire client on the JVM, for modules, the test kit and the command line. */
@NullMarked
package dombridge.hub.internal.connector;

import org.jspecify.annotations.NullMarked;
