/** A document as one HTML file, and the script and style sheet that draw it. */
@NullMarked
package dev.shoal.report.html;

import org.jspecify.annotations.NullMarked;
