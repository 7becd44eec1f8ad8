/** The durable queue behind the service. */
@NullMarked
package dev.shoal.queue;

import org.jspecify.annotations.NullMarked;
