/** The files that the user has chosen, and how their content reaches a listener. */
@NullMarked
package dombridge.browser.files;

import org.jspecify.annotations.NullMarked;
