/** The Java side of bridge.js, which TeaVM compiles. None of it is API. */
@NullMarked
package dombridge.browser;

import org.jspecify.annotations.NullMarked;
