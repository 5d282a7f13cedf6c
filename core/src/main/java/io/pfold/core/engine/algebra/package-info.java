/** Solves the small dense systems that passes sum up. */
package io.pfold.core.engine.algebra;
