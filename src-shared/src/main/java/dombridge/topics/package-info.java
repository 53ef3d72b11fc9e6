/**
 * Publish and subscribe within one process, with wildcards, overriding, aspects and mixins. Start
 * with {@link dombridge.topics.Topics}.
 */
@NullMarked
package dombridge.topics;

import org.jspecify.annotations.NullMarked;
