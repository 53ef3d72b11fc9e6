/** What TeaVM's DOM bindings lack, and the declarations of the shell's DOM helpers. */
@NullMarked
package dombridge.browser.dom;

import org.jspecify.annotations.NullMarked;
