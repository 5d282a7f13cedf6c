/** Turns a fitted series into rates, a ranking of the CVs and a verdict. */
package io.pfold.core.analysis;
