/** The built-in basis families. */
package io.pfold.plugins.basis;
