/** What a hub, a module and the test kit share of views: routes, messages and drawn markup. */
@NullMarked
package dombridge.hub.internal.view;

import org.jspecify.annotations.NullMarked;
