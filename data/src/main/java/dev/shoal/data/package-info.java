/** Users' tables: reading, schemas, and validation by row and column. */
@NullMarked
package dev.shoal.data;

import org.jspecify.annotations.NullMarked;
