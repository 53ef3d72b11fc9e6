/** A page's side of its view: the connection to it, its address, and what outlasts a restart. */
@NullMarked
package dombridge.browser.view;

import org.jspecify.annotations.NullMarked;
