/** The job that holds Shoal's figures against those that the papers print. */
@NullMarked
package dev.shoal.jobs.kinds.reproduce;

import org.jspecify.annotations.NullMarked;
