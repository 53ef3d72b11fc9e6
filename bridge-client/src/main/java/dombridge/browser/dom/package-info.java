/** What TeaVM's DOM bindings lack, and access to nodes that no field's name can disturb. */
@NullMarked
package dombridge.browser.dom;

import org.jspecify.annotations.NullMarked;
