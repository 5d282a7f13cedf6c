/** The checks of a verdict and their remedies, as data that each client can word in its own terms. */
package io.pfold.advice;
