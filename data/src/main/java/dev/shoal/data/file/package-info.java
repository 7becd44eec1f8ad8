/** Where tables come from: folders, delimited text and workbooks. */
@NullMarked
package dev.shoal.data.file;

import org.jspecify.annotations.NullMarked;
