/** Solves the small dense systems that passes sum up. */
package io.pfold.core.algebra;
