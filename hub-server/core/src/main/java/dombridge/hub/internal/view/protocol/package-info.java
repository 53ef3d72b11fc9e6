/** What a hub, a module and the test kit share of views: routes, addresses and messages. */
@NullMarked
package dombridge.hub.internal.view.protocol;

import org.jspecify.annotations.NullMarked;
