/** Shows the user how requests stand: notices, messages at fields, and status attributes. */
@NullMarked
package dombridge.browser.feedback;

import org.jspecify.annotations.NullMarked;
