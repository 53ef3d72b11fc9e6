/** What a browser asks for over plain HTTP: its session, and the first paint of a view. */
@NullMarked
package dombridge.hub.internal.transport.page;

import org.jspecify.annotations.NullMarked;
