/** Bases, and the steps that change a series with them, as plain data. */
package io.pfold.core.engine.step;
