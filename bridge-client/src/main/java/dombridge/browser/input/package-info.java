/** Rules for links, shortcuts, confirmations and password fields. None of them needs a hub. */
@NullMarked
package dombridge.browser.input;

import org.jspecify.annotations.NullMarked;
