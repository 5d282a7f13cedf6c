/** Readers of NumPy arrays. */
package io.pfold.plugins.reader.numpy;
