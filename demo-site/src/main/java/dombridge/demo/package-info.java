/**
 * The demo site. Start reading at {@link dombridge.demo.Board} for plain listeners, and at {@link
 * dombridge.demo.desk.HelpDesk} for views.
 */
@NullMarked
package dombridge.demo;

import org.jspecify.annotations.NullMarked;
