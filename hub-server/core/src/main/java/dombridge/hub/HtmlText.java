package dombridge.hub;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.intellij.lang.annotations.Language;

/**
 * Has IDEs highlight an argument as HTML. {@code @Language} itself on the parameter would make
 * {@code javac -Xlint} warn in every build that lacks JetBrains' jar.
 */
@Language("HTML")
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
@interface HtmlText {}
