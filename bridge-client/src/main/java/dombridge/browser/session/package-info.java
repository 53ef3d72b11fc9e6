/** Signs the browser in and out. */
@NullMarked
package dombridge.browser.session;

import org.jspecify.annotations.NullMarked;
