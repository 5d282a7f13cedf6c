/** What a plugin implements and sees; start at {@link io.pfold.spi.Plugin}. */
package io.pfold.spi;
