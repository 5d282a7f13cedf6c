/** Decides which steps improve a committor or a mean first passage time, and when to stop. */
package io.pfold.core.fit;
