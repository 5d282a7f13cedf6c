/** Benchmarks of the kernel, the passes and the readers. */
package io.pfold.jmh;
